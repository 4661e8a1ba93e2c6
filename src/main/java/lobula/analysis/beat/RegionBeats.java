package lobula.analysis.beat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * What beats in one region: its rhythm, and how a collator's trace shows it.
 *
 * @param rhythm nothing if no texture could be followed
 * @param trace the name of the trace whose {@code pulses} they are
 * @param pulses one for each of the rhythm's beats, if it has any
 */
record RegionBeats(Optional<Rhythm> rhythm, String trace, List<Pulses.Pulse> pulses, Unity unity) {
  /** Whether the region moves as one. */
  enum Unity {
    WHOLE,
    DELAYED,
    MIXED
  }

  /**
   * Rest is where the tissue spends longer, if the mean displacement is this much less that way up.
   */
  private static final double LONGER = 0.1;

  /**
   * A trace shows the beats if it correlates this well with their speed, and can time them from
   * this well on.
   */
  private static final double RELATED = 0.5;

  private static final double CLEAN = 0.9;

  /** In frames: the most that a correlator's filters delay its trace. */
  private static final int MOST_LAG = 6;

  /** A second pattern with this share of the first one's variance is another cell. */
  private static final double RIVAL = 0.2;

  /**
   * Behind a stronger motion that is no beat, irregular beats, or fewer than this, may be its side
   * effects.
   */
  private static final int LEAST_BEHIND = 3;

  /**
   * In frames: a trace whose peaks scatter more about the beats' midpoints has flat or ragged tops,
   * and would blur the period.
   */
  private static final double RAGGED = 0.5;

  /** {@code values} are those of the trace of that name, which the user may have {@code chosen}. */
  static RegionBeats of(List<Mode> modes, String name, double[] values, boolean chosen) {
    List<Rhythm> rhythms =
        modes.stream()
            .map(mode -> upright(mode, values, chosen || name.equals("contraction")))
            .toList();

    int main =
        IntStream.range(0, rhythms.size())
            .filter(
                i ->
                    i == 0
                        ? rhythms.get(i).hasBeats()
                        : rhythms.get(i).regular() && rhythms.get(i).beats().size() >= LEAST_BEHIND)
            .findFirst()
            .orElse(-1);
    if (main < 0) {
      Optional<Rhythm> first = rhythms.stream().findFirst();
      boolean flowing = first.map(rhythm -> rhythm.kind() == Rhythm.Kind.FLOWING).orElse(true);
      return new RegionBeats(first, name, flowing ? Pulses.find(values) : List.of(), Unity.WHOLE);
    }
    Rhythm rhythm = rhythms.get(main);
    SimpleRegression related =
        likeness(rhythm, values, Beat.median(rhythm.beats(), Beat::riseTime) / 3);
    if (chosen && !(Math.abs(related.getR()) > RELATED)) {
      return new RegionBeats(Optional.empty(), name, Pulses.find(values), Unity.WHOLE);
    }
    List<Mode> rivals =
        IntStream.range(0, rhythms.size())
            .filter(
                i ->
                    i != main
                        && modes.get(i).share() > RIVAL * modes.get(main).share()
                        && rhythms.get(i).kind() != Rhythm.Kind.STILL)
            .mapToObj(modes::get)
            .toList();
    Unity unity =
        rivals.isEmpty()
            ? Unity.WHOLE
            : rivals.stream().allMatch(rival -> keepsTime(rival, rhythm))
                ? Unity.DELAYED
                : Unity.MIXED;

    boolean clean = Math.abs(likeness(rhythm, values, 0).getR()) > CLEAN;
    boolean shown = chosen || related.getR() > RELATED || (clean && related.getR() < 0);
    double slope = shown ? related.getSlope() : 1;
    List<Pulses.Pulse> pulses = rhythm.beats().stream().map(beat -> steepest(beat, slope)).toList();
    if (clean && shown) {
      List<Pulses.Pulse> own =
          rhythm.beats().stream().map(beat -> peak(values, beat, slope > 0)).toList();
      pulses = scatter(own, pulses) < RAGGED ? own : pulses;
    }
    return new RegionBeats(Optional.of(rhythm), shown ? name : Beats.SPEED, pulses, unity);
  }

  private static double scatter(List<Pulses.Pulse> pulses, List<Pulses.Pulse> others) {
    return Math.sqrt(
        StatUtils.variance(
            IntStream.range(0, pulses.size())
                .mapToDouble(i -> pulses.get(i).frame() - others.get(i).frame())
                .filter(Double::isFinite)
                .toArray()));
  }

  /** A pattern has no sign of its own. */
  private static Rhythm upright(Mode mode, double[] values, boolean byTrace) {
    Rhythm up = Rhythm.of(mode);
    Rhythm down = Rhythm.of(mode.reversed());
    if (!up.hasBeats() || !down.hasBeats()) {
      return down.hasBeats() ? down : up;
    }
    if (up.kind() == Rhythm.Kind.PULSING || down.kind() == Rhythm.Kind.PULSING) {
      return mode.slope() > 0 ? up : down;
    }
    if (Math.abs(up.duty() - down.duty()) > LONGER) {
      return up.duty() < down.duty() ? up : down;
    }
    double likeness = likeness(up, values, 1).getR();
    if (byTrace && Math.abs(likeness) > RELATED) {
      return likeness > 0 ? up : down;
    }
    // Without a rest, muscle still contracts faster than it relaxes.
    return Beat.median(up.beats(), Beat::riseTime) < Beat.median(up.beats(), Beat::relaxationTime)
        ? up
        : down;
  }

  /** Of a trace on the speed, both smoothed, at the lag that suits them best. */
  private static SimpleRegression likeness(Rhythm rhythm, double[] values, double sigma) {
    double[] speed = Curves.smooth(rhythm.steps(), sigma);
    double[] trace = Curves.smooth(values, sigma);
    // A longer lag could match the contraction with the relaxation.
    return IntStream.rangeClosed(
            0, (int) Math.min(MOST_LAG, Beat.median(rhythm.beats(), Beat::riseTime) / 2 + 0.5))
        .mapToObj(lag -> Curves.regress(speed, trace, lag))
        .max(Comparator.comparingDouble(line -> line.getRSquare() > 0 ? line.getRSquare() : 0))
        .orElseThrow();
  }

  /** A wave that runs through the tissue gives a second pattern, which recurs with every beat. */
  private static boolean keepsTime(Mode other, Rhythm main) {
    double[] curve = Curves.smooth(other.curve(), Beat.median(main.beats(), Beat::riseTime) / 3);
    SimpleRegression recurrence = new SimpleRegression();
    for (int i = 1; i < main.beats().size(); i++) {
      int before = (int) Math.round(main.beats().get(i - 1).rising()[1]);
      int start = (int) Math.round(main.beats().get(i).rising()[1]);
      for (int t = 1; before + t < start && start + t < curve.length; t++) {
        recurrence.addData(
            curve[before + t] - curve[before + t - 1], curve[start + t] - curve[start + t - 1]);
      }
    }
    return main.beats().size() < 2 || recurrence.getR() > RELATED;
  }

  /** The trace's own peak, in the rise or in the fall. */
  private static Pulses.Pulse peak(double[] values, Beat beat, boolean rising) {
    double middle = (rising ? beat.rising() : beat.falling())[1];
    if (Double.isNaN(middle)) {
      return new Pulses.Pulse(Double.NaN, Double.NaN);
    }
    int top =
        Curves.highest(
            values, Math.max(1, beat.from() + 1), Math.min(values.length - 1, beat.to() + 1));
    return Double.isNaN(values[top]) || top + 1 >= values.length
        ? new Pulses.Pulse(middle, Double.NaN)
        : Pulses.peak(values, top);
  }

  /** Where the trace would peak without its noise: halfway up, or halfway down. */
  private static Pulses.Pulse steepest(Beat beat, double slope) {
    return slope > 0
        ? new Pulses.Pulse(beat.rising()[1], slope * beat.contractionSpeed())
        : new Pulses.Pulse(beat.falling()[1], -slope * beat.relaxationSpeed());
  }
}
