package lobula.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.movie.UsageException;

/** Reads what the user says a stack's planes are, such as TCYX or TZ3C2. */
public final class AxesOption {
  private static final Pattern AXIS = Pattern.compile("([TZC])(\\d{1,9})?");

  private AxesOption() {}

  /**
   * {@code own} are the axes that the image claims, from which sizes that are left out are taken.
   */
  public static Axes read(Options options, Axes own) {
    String text = options.text("axes");
    String letters =
        text.toUpperCase(Locale.ROOT).replaceAll("[\\s,=:]", "").replaceFirst("YXS?$", "");
    List<MatchResult> axes = AXIS.matcher(letters).results().toList();
    String order = axes.stream().map(axis -> axis.group(1)).collect(Collectors.joining());
    if (!AXIS.matcher(letters).replaceAll("").isEmpty()
        || order.chars().distinct().count() < order.length()
        || !order.contains("T")) {
      throw new UsageException(
          "axes is '"
              + text
              + "', but must be T with any of Z and C, from the slowest to the fastest as in NumPy,"
              + " such as TYX, TC2 or TZ5C2.");
    }
    long[] sizes =
        axes.stream()
            .mapToLong(axis -> axis.group(2) == null ? -1 : Long.parseLong(axis.group(2)))
            .toArray();
    long[] claimed =
        LongStream.of(own.frames(), own.slices(), own.channels())
            .filter(size -> size > 1)
            .toArray();
    if (Arrays.stream(sizes).filter(size -> size < 0).count() > 1) {
      if (claimed.length != sizes.length) {
        throw new UsageException(
            "axes is '"
                + text
                + "', but the image does not say how its "
                + (long) own.planes()
                + " planes divide. Put a size after each letter but one, as in TC2.");
      }
      Arrays.setAll(sizes, i -> sizes[i] < 0 ? claimed[i] : sizes[i]);
    }
    double known =
        Arrays.stream(sizes).filter(size -> size >= 0).asDoubleStream().reduce(1, (a, b) -> a * b);
    Arrays.setAll(
        sizes, i -> sizes[i] < 0 ? (long) Math.min(own.planes(), own.planes() / known) : sizes[i]);
    ToIntFunction<String> size =
        letter -> order.contains(letter) ? (int) sizes[order.indexOf(letter)] : 1;
    Axes stated = new Axes(order, size.applyAsInt("C"), size.applyAsInt("Z"), size.applyAsInt("T"));
    if (stated.planes() != own.planes()) {
      throw new InputException(
          "axes is '"
              + text
              + "', but the image's "
              + (long) own.planes()
              + " planes do not divide that way. Check the sizes.");
    }
    return stated;
  }
}
