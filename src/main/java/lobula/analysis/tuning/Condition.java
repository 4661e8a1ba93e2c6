package lobula.analysis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import lobula.movie.Decimal;

/** The trials whose stimuli differ only in direction. Each condition has a tuning of its own. */
public final class Condition {
  /**
   * In degrees. Directions that were rounded, or written in radians, still count as opposite or
   * evenly spaced.
   */
  private static final double SAME = 1;

  /**
   * Blanks that pass for a direction at least double its time, while lost trials seldom make so
   * much difference.
   */
  private static final double FAVORED = 1.75;

  private final String name;
  private final double[] directions;

  /** Its trials' places among all stimuli, and for each the index of its direction. */
  final int[] trials;

  final int[] labels;

  private Condition(String name, double[] directions, int[] trials, int[] labels) {
    this.name = name;
    this.directions = directions;
    this.trials = trials;
    this.labels = labels;
  }

  static Condition of(String name, List<Trial> stimuli) {
    int[] trials =
        IntStream.range(0, stimuli.size())
            .filter(i -> stimuli.get(i).condition().equals(name))
            .toArray();
    double[] shown = Arrays.stream(trials).mapToDouble(i -> stimuli.get(i).direction()).toArray();
    List<Double> directions = new ArrayList<>();
    for (double direction : Arrays.stream(shown).sorted().toArray()) {
      if (directions.stream().noneMatch(known -> same(known, direction))) {
        directions.add(direction);
      }
    }
    double[] distinct = directions.stream().mapToDouble(Double::doubleValue).toArray();
    return new Condition(
        name,
        distinct,
        trials,
        Arrays.stream(shown).mapToInt(direction -> find(distinct, direction)).toArray());
  }

  private static boolean same(double one, double other) {
    return Math.abs(Math.IEEEremainder(one - other, 360)) < SAME;
  }

  private static int find(double[] directions, double degrees) {
    return IntStream.range(0, directions.length)
        .filter(i -> same(directions[i], degrees))
        .findFirst()
        .orElse(-1);
  }

  /** Empty if there is only one. */
  public String name() {
    return name;
  }

  /** In ascending order, from 0 up to 360. */
  public double[] directions() {
    return directions;
  }

  /** The index of the direction that lies so many degrees from another; -1 if it was not shown. */
  int turned(int direction, double degrees) {
    return find(directions, directions[direction] + degrees);
  }

  /** The places among all stimuli of one direction's trials. */
  int[] trialsOf(int direction) {
    return IntStream.range(0, trials.length)
        .filter(i -> labels[i] == direction)
        .map(i -> trials[i])
        .toArray();
  }

  /** Without repeats, nothing tells tuning from chance. */
  boolean testable() {
    return directions.length > 1 && trials.length > directions.length;
  }

  void advise(List<Trial> stimuli, Consumer<String> notes) {
    String where = name.isEmpty() ? "" : " under " + name;
    if (IntStream.range(0, directions.length)
            .anyMatch(i -> turned(0, 360.0 * i / directions.length) < 0)
        || directions.length == 1) {
      notes.accept(
          "The directions"
              + where
              + " are not evenly spaced ("
              + Arrays.stream(directions)
                  .limit(16)
                  .mapToObj(Decimal::brief)
                  .collect(Collectors.joining(", "))
              + (directions.length > 16 ? ", ..." : "")
              + "), which biases the preferred direction and axis and the vector indices.");
    }
    double[] counts =
        IntStream.range(0, directions.length)
            .mapToDouble(
                d ->
                    Arrays.stream(trialsOf(d))
                        .map(i -> stimuli.get(i).end() - stimuli.get(i).first())
                        .sum())
            .toArray();
    int most = Curves.highest(counts, 0, counts.length);
    if (counts[most] >= FAVORED * Quantiles.of(counts, 0.4)) {
      notes.accept(
          Decimal.brief(directions[most])
              + " degrees"
              + where
              + " was shown "
              + Decimal.format(counts[most] / Quantiles.of(counts, 0.4), 2)
              + " times as long as most directions. If that value also marks blanks or pauses, the"
              + " tuning is wrong: write blank there.");
    }
    if (!testable()) {
      notes.accept(
          "No direction"
              + where
              + " was repeated, so there is no p or q. The indices alone can be high by chance."
              + (name.isEmpty() ? "" : " To pool the conditions, set conditions=none."));
    }
  }
}
