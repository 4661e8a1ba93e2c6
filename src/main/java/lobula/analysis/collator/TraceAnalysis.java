package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import lobula.analysis.beat.Beats;
import lobula.analysis.beat.RegionTracker;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.movie.Calibration;
import lobula.movie.Keys;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/** The responses of rotation, expansion and translation collators to each frame of a movie. */
public final class TraceAnalysis {
  /** A field is about this many cells across, which gives it about the paper's 701 units. */
  private static final int CELLS_ACROSS = 30;

  private static final int SMALLEST_CELL = 4;
  private static final List<FlowField.Kind> CENTERED =
      List.of(FlowField.Kind.values()).subList(0, 4);

  /**
   * The traces, their beats, a row for each field, and the units of rotation, expansion and
   * translation.
   */
  public record Result(Traces traces, Beats beats, Table summary, List<String> measures) {
    /** A row for each field and frame. */
    public Table table() {
      return traces.table(List.of(beats.curves()));
    }
  }

  private TraceAnalysis() {}

  /** Without {@code rois}, the field is the largest centered disc. */
  public static Result run(Job job, TraceSettings settings, List<Region> rois) {
    Margin margin = settings.source().open(job.quietly()).margin();
    List<Region> regions = rois.isEmpty() ? List.of(CollatorField.disc(job.movie(), margin)) : rois;
    if (rois.isEmpty() && 4 * margin.x() > Math.min(job.movie().width(), job.movie().height())) {
      job.monitor()
          .note(
              "These detectors leave a border of "
                  + margin.x()
                  + " px, so all values describe a disc only "
                  + regions.get(0).width()
                  + " px wide. Set roi to compare runs.");
    }
    try (RegionTracker tracker = new RegionTracker(job.movie(), regions)) {
      return run(job.on(tracker.movie()), settings, regions, tracker);
    }
  }

  private static Result run(
      Job job, TraceSettings settings, List<Region> regions, RegionTracker tracker) {
    Movie movie = job.movie();
    LocalFlow flow = settings.source().open(job);
    List<CollatorField> fields =
        regions.stream().map(region -> CollatorField.of(region, movie)).toList();
    double smallest = fields.stream().mapToDouble(CollatorField::radius).min().orElseThrow();
    Cells cells =
        new Cells(
            movie.width(),
            movie.height(),
            flow.cellSize((int) Math.max(SMALLEST_CELL, Math.round(2 * smallest / CELLS_ACROSS))));
    List<Collators> collators =
        fields.stream()
            .map(
                field ->
                    new Collators(
                        settings.network(), field, wirings(settings, field), cells, flow.margin()))
            .toList();
    Traces traces = new Traces(settings.traces(), regions, movie);
    flow.frames(
        cells,
        (t, right, up) -> {
          for (int r = 0; r < collators.size(); r++) {
            traces.set(
                r,
                t,
                flow.calibrated()
                    ? collators.get(r).rates(right, up, movie.calibration())
                    : collators.get(r).respond(right, up));
          }
        });
    // Rotation and translation as they show halfway out in the field, to compare them with
    // expansion.
    Calibration calibration = movie.calibration();
    IntFunction<double[]> perExpansion =
        r ->
            flow.calibrated()
                ? new double[] {
                  1, Math.toDegrees(1), fields.get(r).radius() / 2 * calibration.pixelWidth()
                }
                : new double[] {1, 1, 1};
    Beats beats =
        Beats.of(
            job,
            tracker,
            regions,
            traces,
            r ->
                Objects.requireNonNullElseGet(
                    settings.beatTrace(), () -> liveliest(traces, r, perExpansion.apply(r))),
            settings.beatTrace() != null);
    Table summary = new Table();
    for (int r = 0; r < regions.size(); r++) {
      beats.summarize(traces.meanRow(summary, r, 0), r);
    }
    String per = calibration.timed() ? "/s" : "/frame";
    return new Result(
        traces,
        beats,
        summary,
        flow.calibrated()
            ? List.of(
                "rotation (deg" + per + ")",
                "expansion (1" + per + ")",
                "translation (" + calibration.speedUnit() + ")")
            : List.of("rotation response", "expansion response", "translation response"));
  }

  private static List<Collators.Wiring> wirings(TraceSettings settings, CollatorField field) {
    Network network = settings.network();
    double centerX = Double.isNaN(settings.centerX()) ? 0 : field.x(settings.centerX());
    double centerY = Double.isNaN(settings.centerY()) ? 0 : field.y(settings.centerY());
    BiFunction<String, FlowField, Collators.Wiring> wire =
        (name, flow) -> {
          FlowField wanted = flow.at(centerX, centerY);
          return new Collators.Wiring(
              name,
              (array, x, y) -> network.weight(wanted, array, x, y),
              wanted,
              network.wiring() == Network.Wiring.SECTOR);
        };
    List<Collators.Wiring> wirings = new ArrayList<>();
    CENTERED.forEach(kind -> wirings.add(wire.apply(Keys.of(kind), kind.field())));
    if (!Double.isNaN(settings.spiralAngle())) {
      wirings.add(wire.apply(TraceSettings.SPIRAL, FlowField.spiral(settings.spiralAngle())));
    }
    if (!settings.ownMatrix().isEmpty()) {
      wirings.add(
          new Collators.Wiring(
              TraceSettings.CUSTOM, field.stretch(settings.ownMatrix()), null, false));
    }
    return wirings;
  }

  /** Contraction, unless rotation or translation varies more than twice as much. */
  private static String liveliest(Traces traces, int region, double[] units) {
    List<String> names = List.of("contraction", "counterclockwise", "rightward", "upward");
    ToDoubleFunction<String> range =
        name ->
            (name.equals("contraction") ? 2 : 1)
                / units[Math.min(2, names.indexOf(name))]
                * (Quantiles.of(traces.get(name, region), 0.98)
                    - Quantiles.of(traces.get(name, region), 0.02));
    return names.stream().max(Comparator.comparingDouble(range)).orElseThrow();
  }
}
