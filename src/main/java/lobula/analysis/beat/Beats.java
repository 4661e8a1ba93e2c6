package lobula.analysis.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Traces;
import lobula.engine.stream.Checkpoint;
import lobula.engine.stream.Job;
import lobula.movie.Region;
import lobula.movie.Table;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The beats of some regions, in the movie's units, with the measures of contraction studies (Sala
 * et al. 2018).
 *
 * @param table a row for each beat
 * @param curves each region's displacement from rest, and its speed
 */
public record Beats(Table table, Traces curves) {
  public static final String DISPLACEMENT = "displacement";
  static final String SPEED = "displacement_speed";

  private static final List<String> MEASURES =
      List.of(
          "rise_time",
          "relaxation_time",
          "half_width",
          "peak_displacement",
          "contraction_speed",
          "relaxation_speed");

  /**
   * Finds them once the movie has been read.
   *
   * @param trace names the trace of each region that times its beats
   * @param chosen whether the user named it
   */
  public static Beats of(
      Job job,
      RegionTracker tracker,
      List<Region> regions,
      Traces traces,
      IntFunction<String> trace,
      boolean chosen) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of(
                        "beat",
                        "time",
                        "period",
                        "amplitude",
                        "trace",
                        "roi",
                        "start",
                        "peak",
                        "end"),
                    MEASURES.stream())
                .toArray(String[]::new));
    Beats beats = new Beats(table, new Traces(List.of(DISPLACEMENT, SPEED), regions, job.movie()));
    BeatNotes notes = new BeatNotes(chosen);
    for (int region = 0; region < regions.size(); region++) {
      Checkpoint.pass();
      String name = trace.apply(region);
      RegionBeats found =
          RegionBeats.of(tracker.modes(region), name, traces.get(name, region), chosen);
      beats.add(region, found);
      notes.add(regions.get(region).name(), found);
      // Gaps that uncounted twitches may fill are no finding, and those have their own note.
      if (found.rhythm().map(Rhythm::twitches).orElse(0) <= 0) {
        notes.add(regions.get(region).name(), beats.intervals(region));
      }
    }
    notes.tell(job.monitor());
    return beats;
  }

  private void add(int region, RegionBeats found) {
    double step = curves.calibration().timeStep();
    double pixel = curves.calibration().pixelWidth();
    found
        .rhythm()
        .filter(
            rhythm -> rhythm.kind() != Rhythm.Kind.PULSING && rhythm.kind() != Rhythm.Kind.FLOWING)
        .ifPresent(
            rhythm -> {
              for (int t = 0; t < rhythm.steps().length; t++) {
                curves.set(
                    region, t, pixel * rhythm.displacement()[t], pixel / step * rhythm.steps()[t]);
              }
            });
    Rhythm timed =
        found.rhythm().filter(rhythm -> rhythm.kind() == Rhythm.Kind.BEATING).orElse(null);
    double last = Double.NaN;
    for (int i = 0, number = 1; i < found.pulses().size(); i++) {
      Pulses.Pulse pulse = found.pulses().get(i);
      if (Double.isNaN(pulse.frame())) {
        continue;
      }
      Table.Row row =
          table
              .row()
              .put("beat", number++)
              .put("time", curves.time(pulse.frame()))
              .put("period", (pulse.frame() - last) * step)
              .put(
                  "amplitude", pulse.amplitude() * (found.trace().equals(SPEED) ? pixel / step : 1))
              .put("trace", found.trace())
              .put("roi", curves.regions().get(region));
      last = pulse.frame();
      if (timed != null) {
        Beat beat = timed.beats().get(i);
        row.put("start", curves.time(beat.rising()[0]))
            .put("peak", curves.time(beat.peak()))
            .put("end", curves.time(beat.falling()[0]))
            .put("rise_time", step * timed.sharpened(beat.riseTime()))
            .put("relaxation_time", step * timed.sharpened(beat.relaxationTime()))
            .put("half_width", step * beat.halfWidth())
            .put("peak_displacement", pixel * beat.height())
            .put("contraction_speed", pixel / step * beat.contractionSpeed())
            .put("relaxation_speed", pixel / step * beat.relaxationSpeed());
      }
    }
  }

  /** A column of one region's beats. */
  public double[] column(String name, int region) {
    Optional<String> roi = Optional.of(curves.regions().get(region));
    return IntStream.range(0, table.size())
        .filter(row -> table.text("roi", row).equals(roi))
        .mapToDouble(row -> table.number(name, row))
        .toArray();
  }

  /** Adds one region's count, rate and means to its row of a summary. */
  public void summarize(Table.Row row, int region) {
    Function<String, double[]> known =
        name -> Arrays.stream(column(name, region)).filter(Double::isFinite).toArray();
    Intervals intervals = intervals(region);
    row.put("beats", column("beat", region).length)
        .put("period", intervals.median())
        .put("amplitude", Quantiles.median(known.apply("amplitude")));
    MEASURES.forEach(name -> row.put(name, StatUtils.mean(known.apply(name))));
    row.put("beats_per_minute", curves.calibration().timed() ? 60 / intervals.mean() : Double.NaN)
        .put("period_sd", intervals.deviation())
        .put("period_cv", intervals.deviation() / intervals.mean())
        .put("length_unit", curves.calibration().unit())
        .put("longest_pause", intervals.longestPause())
        .put("period_rmssd", intervals.rmssd());
  }

  private Intervals intervals(int region) {
    double[] times = curves.times();
    return Intervals.of(
        column("time", region),
        column("start", region),
        column("end", region),
        times[0],
        times[times.length - 1]);
  }
}
