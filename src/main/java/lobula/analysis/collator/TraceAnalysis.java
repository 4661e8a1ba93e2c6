package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.beat.Beats;
import lobula.engine.filter.Cells;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.settings.Options;

/** The responses of rotation, expansion and translation collators to each frame of a movie. */
public final class TraceAnalysis {
  /** A field is about this many cells across, which gives it about the paper's 701 units. */
  private static final int CELLS_ACROSS = 30;

  private static final int SMALLEST_CELL = 4;
  private static final List<FlowField.Kind> NAMED = List.of(FlowField.Kind.values()).subList(0, 8);

  /**
   * The traces, their beats, a row for each field, and the units of rotation, expansion and
   * translation.
   */
  public record Result(Traces traces, Table beats, Table summary, List<String> measures) {}

  private TraceAnalysis() {}

  /**
   * Without {@code rois}, the field is the largest centered disc. {@code ownMatrix} is empty, or
   * holds a plane of rows for each array, which is stretched over the field's bounding box.
   */
  public static Result run(Job job, List<Region> rois, List<float[][]> ownMatrix) {
    Movie movie = job.movie();
    Options options = job.options().defaults("spiral_angle=none");
    LocalFlow flow = Flows.read(job);
    Network network = Network.read(options, options.has("center_x") || options.has("center_y"));
    if (!ownMatrix.isEmpty() && ownMatrix.size() != network.arrays()) {
      throw new UsageException(
          "matrix_image has "
              + ownMatrix.size()
              + " slices, but needs one for each of the "
              + network.arrays()
              + " arrays, from the one that prefers rightward on, counterclockwise.");
    }
    List<Region> regions =
        rois.isEmpty() ? List.of(CollatorField.disc(movie, flow.margin())) : rois;
    List<CollatorField> fields =
        regions.stream().map(region -> CollatorField.of(region, movie)).toList();
    double smallest = fields.stream().mapToDouble(CollatorField::radius).min().orElseThrow();
    Cells cells =
        new Cells(
            movie.width(),
            movie.height(),
            flow.cellSize((int) Math.max(SMALLEST_CELL, Math.round(2 * smallest / CELLS_ACROSS))));
    List<List<Collators.Wiring>> wirings =
        fields.stream().map(field -> wirings(options, network, field, ownMatrix)).toList();
    List<Collators> collators =
        IntStream.range(0, fields.size())
            .mapToObj(
                i -> new Collators(network, fields.get(i), wirings.get(i), cells, flow.margin()))
            .toList();
    List<String> names =
        Stream.concat(
                NAMED.stream().map(Options::key),
                wirings.get(0).stream().skip(4).map(Collators.Wiring::name))
            .toList();
    String beating = beatTrace(options, names);
    Traces traces = new Traces(names, regions, movie);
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
    Table beats =
        Beats.table(
            traces,
            r ->
                beating.equals(Settings.AUTO)
                    ? liveliest(traces, r, perExpansion.apply(r))
                    : beating);
    String per = calibration.timed() ? "/s" : "/frame";
    return new Result(
        traces,
        beats,
        summary(traces, beats),
        flow.calibrated()
            ? List.of(
                "rotation (deg" + per + ")",
                "expansion (1" + per + ")",
                "translation (" + calibration.speedUnit() + ")")
            : List.of("rotation response", "expansion response", "translation response"));
  }

  private static List<Collators.Wiring> wirings(
      Options options, Network network, CollatorField field, List<float[][]> ownMatrix) {
    double centerX = options.has("center_x") ? field.x(options.pixels("center_x", -1e5, 1e5)) : 0;
    double centerY = options.has("center_y") ? field.y(options.pixels("center_y", -1e5, 1e5)) : 0;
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
    NAMED.subList(0, 4).forEach(kind -> wirings.add(wire.apply(Options.key(kind), kind.field())));
    if (!options.is("spiral_angle", "none")) {
      wirings.add(
          wire.apply("spiral", FlowField.spiral(options.number("spiral_angle", -360, 360))));
    }
    if (!ownMatrix.isEmpty()) {
      wirings.add(new Collators.Wiring("custom", field.stretch(ownMatrix), null, false));
    }
    return wirings;
  }

  private static String beatTrace(Options options, List<String> names) {
    String name = options.has("beat_trace") ? options.text("beat_trace") : Settings.AUTO;
    if (!name.equals(Settings.AUTO) && !names.contains(name)) {
      throw new UsageException(
          "beat_trace is '" + name + "', but must be one of: " + String.join(", ", names) + ".");
    }
    return name;
  }

  /** Contraction, unless rotation or translation varies more than twice as much. */
  private static String liveliest(Traces traces, int region, double[] units) {
    List<String> names = List.of("contraction", "counterclockwise", "rightward", "upward");
    ToDoubleFunction<String> range =
        name ->
            (name.equals("contraction") ? 2 : 1)
                / units[Math.min(2, names.indexOf(name))]
                * (Beats.quantile(traces.get(name, region), 0.98)
                    - Beats.quantile(traces.get(name, region), 0.02));
    return names.stream().max(Comparator.comparingDouble(range)).orElseThrow();
  }

  private static Table summary(Traces traces, Table beats) {
    Table summary = new Table();
    for (int region = 0; region < traces.regions().size(); region++) {
      String name = traces.regions().get(region);
      int[] rows =
          IntStream.range(0, beats.size())
              .filter(row -> beats.text("roi", row).equals(Optional.of(name)))
              .toArray();
      Table.Row row = traces.meanRow(summary, region, 0).put("beats", rows.length);
      for (String column : List.of("period", "amplitude")) {
        row.put(
            column,
            Beats.quantile(
                Arrays.stream(rows).mapToDouble(i -> beats.number(column, i)).toArray(), 0.5));
      }
    }
    return summary;
  }
}
