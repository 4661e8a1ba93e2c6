package lobula.movie;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
@Internal
public final class Decimal {
  /** A number with a decimal point or comma. */
  public static final String SYNTAX = "[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?";

  private static final Pattern NUMBER = Pattern.compile(SYNTAX);
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private Decimal() {}

  /** Reads a finite number; {@code name} says in messages whose value it is. */
  public static double parse(String name, String text) {
    String number = text.strip().replace('\u2212', '-');
    if (MAYBE_THOUSANDS.matcher(number).matches()) {
      throw new UsageException(
          name
              + ": the comma in '"
              + text
              + "' is ambiguous. Write "
              + number.replace(",", "")
              + " or "
              + number.replace(',', '.')
              + ".");
    }
    double value =
        NUMBER.matcher(number).matches()
            ? Double.parseDouble(number.replace(',', '.'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new UsageException(
          name + ": '" + text + "' is not a number. Write one such as 2 or 0.5.");
    }
    return value;
  }

  /** Nine significant digits, which is enough to read any float back unchanged. */
  public static String format(double value) {
    return format(value, 9);
  }

  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e15) ? rounded.toPlainString() : exponent(rounded);
  }

  private static String exponent(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  /** Three significant digits, for labels and messages. */
  public static String brief(double value) {
    return format(
        value,
        Math.abs(value) >= 1000 && Math.abs(value) < 1e9
            ? (int) Math.log10(Math.abs(value)) + 1
            : 3);
  }
}
