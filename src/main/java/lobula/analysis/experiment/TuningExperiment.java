package lobula.analysis.experiment;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Workers;

/** Sweeps one or two variables, and gives the simulated response beside its closed form. */
public final class TuningExperiment {
  /** The closed form is drawn with this many steps for each of the sweep's. */
  private static final int SMOOTH = 6;

  /**
   * One measured quantity: simulated, its closed form at the same points, and that on a finer
   * sweep.
   */
  public record Series(Surface simulated, Surface closedForm, Surface smooth) {}

  public record Result(String title, String measure, List<Series> series) {}

  private TuningExperiment() {}

  public static Result run(TuningSettings settings, Workers workers, Monitor monitor) {
    return new Result(
        settings.title(),
        settings.measure(),
        settings.measurements().stream()
            .map(measurement -> series(settings, measurement, workers, monitor))
            .toList());
  }

  private static Series series(
      TuningSettings settings, Measurement measurement, Workers workers, Monitor monitor) {
    Sweep x = settings.x();
    Sweep y = settings.y();
    String name = measurement.name();
    DoubleBinaryOperator closedForm = (a, b) -> measurement.closedForm(settings.at(a, b));
    Surface expected =
        Surface.of(
            settings.measurements().size() == 1 ? "closed_form" : name + "_closed_form",
            x,
            y,
            closedForm);
    float[] values = new float[x.count() * y.count()];
    int batch = 2 * workers.count();
    for (int done = 0; done < values.length; done += batch) {
      monitor.progress((double) done / values.length);
      int start = done;
      workers.forEach(
          Math.min(batch, values.length - done),
          (worker, i) -> {
            int row = (start + i) / x.count();
            values[start + i] =
                (float)
                    measurement.simulate(
                        settings.at(x.at((start + i) % x.count()), y.at(y.count() - 1 - row)));
          });
    }
    monitor.progress(1);
    Sweep fine =
        new Sweep(
            x.name(),
            x.unit(),
            x.from(),
            x.to(),
            settings.y().count() > 8 ? x.count() : SMOOTH * (x.count() - 1) + 1,
            x.log());
    return new Series(
        new Surface(name, x, y, values), expected, Surface.of(name, fine, y, closedForm));
  }
}
