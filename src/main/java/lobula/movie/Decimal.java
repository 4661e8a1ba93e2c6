package lobula.movie;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
@Internal
public final class Decimal {
  /** A number with a decimal point or comma. */
  public static final String SYNTAX = "[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?";

  /** Enough significant digits to read any float back unchanged. */
  public static final int FLOAT_DIGITS = 9;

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

  public static String format(double value) {
    return format(value, FLOAT_DIGITS);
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

  /** To so many significant digits, as {@link #format} would print it. */
  public static double round(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /** Unit conversion leaves 0.3 s / 0.1 s a hair off 3, which would spoil whole counts. */
  public static double snap(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-9 * Math.abs(value) ? Math.rint(value) : value;
  }
}
