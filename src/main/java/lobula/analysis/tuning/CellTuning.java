package lobula.analysis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;
import lobula.movie.Region;
import org.apache.commons.math3.stat.StatUtils;

/** The tuning of whole regions, or of a table's cells, from their traces. */
final class CellTuning {
  /**
   * A mean trace starts this share of a trial before it, and runs on for as long after it as it
   * lasts.
   */
  private static final double LEAD = 0.5;

  /**
   * The median of ΔF/F is seldom above the first, and that of fluorescence, even if it is
   * normalized, seldom below the second.
   */
  private static final double RAW = 5;

  private static final double RELATIVE = 0.5;

  final PixelTuning tuning;
  final List<Cell> cells = new ArrayList<>();

  /** How many have an F₀ near zero. */
  final int dark;

  private final Timetable timetable;
  private final int offset;

  /** The longest between two stimuli, in frames. */
  private final int pause;

  private final float[][] traces;
  private final List<Baseline> baselines = new ArrayList<>();

  /** The job's movie has one cell in each column of its only row. */
  CellTuning(Job job, RecordingSettings settings, Schedule schedule, List<String> names) {
    timetable = settings.timetable();
    offset = job.movie().first();
    pause =
        IntStream.range(1, timetable.stimuli().size())
            .map(i -> timetable.stimuli().get(i).first() - timetable.stimuli().get(i - 1).end())
            .max()
            .orElse(0);
    Fluorescence movie =
        new Fluorescence(
            job.part(0, 0.5),
            settings,
            IntStream.range(0, names.size())
                .mapToObj(i -> Region.box(names.get(i), i, 0, 1, 1))
                .toList());
    traces = movie.traces;
    try (TrialResponses trials = new TrialResponses(job, settings, schedule)) {
      trials.measure(movie, settings, false, baselines::add);
      movie.advanceTo(job.movie().frames());
      dark = trials.dark.cardinality();
      tuning = PixelTuning.of(job.part(0.5, 1), settings, trials);
      for (int cell = 0; cell < names.size(); cell++) {
        for (int c = 0, first = 0; c < timetable.conditions().size(); c++) {
          cells.add(describe(names.get(cell), cell, c, first, trials.planes));
          first += timetable.conditions().get(c).directions().length;
        }
      }
    }
  }

  /** Says so if the values do not look like what they are said to be. */
  void adviseOnValues(RecordingSettings settings, Monitor monitor) {
    double[] values =
        Arrays.stream(traces)
            .flatMapToDouble(
                frame -> IntStream.range(0, Math.min(frame.length, 64)).mapToDouble(i -> frame[i]))
            .toArray();
    double usual = Quantiles.of(values, 0.5);
    if (settings.relative()
        && settings.baseline() == 0
        && usual > RAW
        && Quantiles.of(values, 0.01) > usual / 2) {
      monitor.note(
          "The values stay near "
              + Decimal.brief(usual)
              + ", as raw fluorescence does and \u0394F/F does not. That offset hides the tuning:"
              + " leave dff off, or set a baseline.");
    } else if (!settings.relative()
        && !settings.names().isEmpty()
        && (usual < RELATIVE || (usual < RAW && Quantiles.of(values, 0) < 0))) {
      monitor.note(
          "The traces lie near "
              + Decimal.brief(usual)
              + ", so they may be \u0394F/F already, and are now divided again. If so, set"
              + " dff=yes.");
    }
  }

  /** {@code first} is the place of the condition's first direction among all responses. */
  private Cell describe(String name, int cell, int c, int first, PlaneStore planes) {
    Condition condition = timetable.conditions().get(c);
    Map<String, Double> values = new LinkedHashMap<>();
    TuningAnalysis.CHANNELS.forEach(
        channel -> values.put(channel, (double) tuning.maps().plane(channel, c)[cell]));
    List<Cell.Response> responses = new ArrayList<>();
    for (int d = 0; d < condition.directions().length; d++) {
      int[] trials = condition.trialsOf(d);
      double mean = tuning.responses().plane("response", first + d)[cell];
      double[] each =
          Arrays.stream(trials)
              .mapToDouble(trial -> planes.get(trial)[cell])
              .filter(Double::isFinite)
              .toArray();
      int duration =
          Arrays.stream(trials)
              .mapToObj(timetable.stimuli()::get)
              .mapToInt(trial -> trial.end() - trial.first())
              .min()
              .orElseThrow();
      int lead = Math.min(pause, (int) Math.ceil(LEAD * duration));
      List<Double> trace =
          IntStream.range(-lead, duration + Math.min(pause, duration))
              .mapToObj(t -> Double.isNaN(mean) ? mean : meanAt(cell, trials, t))
              .toList();
      double error =
          each.length < 2 || Double.isNaN(mean)
              ? Double.NaN
              : Math.sqrt(StatUtils.variance(each) / each.length);
      responses.add(
          new Cell.Response(
              condition.directions()[d], mean, error, each.length, trace, lead, duration));
    }
    return new Cell(name, condition, values, responses);
  }

  /** So many frames after the onset. Frames of another stimulus are left out. */
  private double meanAt(int cell, int[] trials, int after) {
    List<Trial> stimuli = timetable.stimuli();
    return Arrays.stream(trials)
        .mapToDouble(
            i -> {
              int t = stimuli.get(i).first() + after;
              boolean own =
                  t >= (i == 0 ? offset : stimuli.get(i - 1).end())
                      && t
                          < (i + 1 == stimuli.size()
                              ? offset + traces.length
                              : stimuli.get(i + 1).first());
              return own ? baselines.get(i).relative(cell, traces[t - offset][cell]) : Double.NaN;
            })
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
