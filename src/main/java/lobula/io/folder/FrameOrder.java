package lobula.io.folder;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.movie.FramePairs;

/**
 * Puts the time points of a folder in order by the numbers in their names, and checks that those
 * count evenly.
 */
final class FrameOrder {
  /** A sign counts only where it cannot be a hyphen. */
  static final Pattern NUMBER = Pattern.compile("(?:(?<=^|[_= ]|(?<![a-z])t)-)?\\d+(?:[.,]\\d+)?");

  /** Times in names are rounded, so their steps may differ by this share. */
  private static final double JITTER = 0.25;

  private FrameOrder() {}

  /** Takes names that differ, in lower case. {@code shown} gives the file to name in a note. */
  static List<String> sort(Collection<String> names, UnaryOperator<String> shown, Monitor monitor) {
    List<String> natural = names.stream().sorted(Comparator.comparing(FileNames::sortKey)).toList();
    Optional<Map<String, Double>> counter = counter(natural);
    if (counter.isEmpty()) {
      checkForms(natural, shown, monitor);
      return natural;
    }
    ToDoubleFunction<String> value = name -> requireNonNull(counter.get().get(name));
    List<String> sorted =
        new ArrayList<>(natural.stream().sorted(Comparator.comparingDouble(value)).toList());
    double[] steps = Curves.steps(sorted.stream().mapToDouble(value).toArray(), 1);
    double usual = Quantiles.of(steps, 0.25);
    int gap = Curves.highest(steps, 1, steps.length);
    double last = value.applyAsDouble(sorted.get(sorted.size() - 1));
    // A camera's counter goes from 9999 back to 0000 or 0001.
    if (last >= 99
        && last + 1 == Math.pow(10, Math.rint(Math.log10(last)))
        && value.applyAsDouble(sorted.get(0)) <= 1
        && steps[gap] > last / 2) {
      monitor.note(
          "The counter in the names starts again after "
              + (long) last
              + ", so the order is from "
              + shown.apply(sorted.get(gap))
              + " to "
              + shown.apply(sorted.get(gap - 1))
              + ".");
      steps[gap] = usual;
      warn(sorted, i -> Math.abs(steps[i] / usual - 1) > JITTER, shown, monitor);
      Collections.rotate(sorted, -gap);
    } else {
      warn(sorted, i -> Math.abs(steps[i] / usual - 1) > JITTER, shown, monitor);
    }
    return sorted;
  }

  /**
   * The one number in which the names differ, if there is one. Where 1.1 and 1.10 both occur, they
   * are no decimals.
   */
  private static Optional<Map<String, Double>> counter(List<String> names) {
    List<List<String>> numbers =
        names.stream()
            .map(name -> NUMBER.matcher(name).results().map(MatchResult::group).toList())
            .toList();
    if (names.size() < 2
        || names.stream().map(name -> NUMBER.matcher(name).replaceAll("#")).distinct().count()
            > 1) {
      return Optional.empty();
    }
    int[] varying =
        IntStream.range(0, numbers.get(0).size())
            .filter(
                i -> numbers.stream().anyMatch(own -> !own.get(i).equals(numbers.get(0).get(i))))
            .toArray();
    Map<String, Double> values = new HashMap<>();
    // Of a counter and a time stamp, the first will do.
    IntStream.range(0, varying.length == 0 ? 0 : names.size())
        .forEach(
            i ->
                values.put(
                    names.get(i),
                    Double.valueOf(numbers.get(i).get(varying[0]).replace(',', '.'))));
    return Set.copyOf(values.values()).size() == names.size()
        ? Optional.of(values)
        : Optional.empty();
  }

  /** Without one counter, only double frames are known to be a series. */
  private static void checkForms(List<String> names, UnaryOperator<String> shown, Monitor monitor) {
    boolean paired =
        names.size() % 2 == 0
            && IntStream.range(0, names.size() / 2)
                .allMatch(i -> FramePairs.arePartners(names.get(2 * i), names.get(2 * i + 1)));
    if (!paired) {
      IntFunction<String> form = i -> NUMBER.matcher(names.get(i)).replaceAll("#");
      IntFunction<String> start = i -> names.get(i).replaceFirst("\\d+\\D*$", "");
      warn(
          names,
          i -> !form.apply(i).equals(form.apply(0)) || !start.apply(i).equals(start.apply(0)),
          shown,
          monitor);
    }
  }

  private static void warn(
      List<String> names, IntPredicate uneven, UnaryOperator<String> shown, Monitor monitor) {
    IntStream.range(1, names.size())
        .filter(uneven)
        .findFirst()
        .ifPresent(
            i ->
                monitor.note(
                    "The frames' names do not count evenly: "
                        + shown.apply(names.get(i))
                        + " follows "
                        + shown.apply(names.get(i - 1))
                        + (i > 1 ? " and " + shown.apply(names.get(i - 2)) : "")
                        + ". Check that no frame is missing, and that the folder holds one"
                        + " series. If the names count channels or slices too, set axes."));
  }
}
