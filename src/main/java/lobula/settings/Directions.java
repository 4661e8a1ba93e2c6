package lobula.settings;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.movie.Decimal;

/**
 * A list of directions as an option gives it: how many there are, evenly spaced from 0, or each in
 * turn.
 */
final class Directions {
  private static final int MOST = 360;

  private Directions() {}

  /** In degrees, with NaN for a blank. */
  static List<Double> read(Options options, String name) {
    List<String> words =
        Pattern.compile("[,;\\s]+").splitAsStream(options.text(name).strip()).toList();
    if (words.size() == 1) {
      int count = options.whole(name, 2, MOST);
      return IntStream.range(0, count).mapToObj(i -> 360.0 * i / count).toList();
    }
    return words.stream()
        .map(
            word ->
                word.equalsIgnoreCase("blank")
                    ? Double.NaN
                    : Decimal.parse(name, word.replaceFirst("(\u00b0|deg)$", "")))
        .toList();
  }
}
