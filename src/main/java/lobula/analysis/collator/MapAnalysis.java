package lobula.analysis.collator;

import java.util.Collections;
import java.util.List;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Table;

/**
 * Collators at every position of a movie's mean flow. They work on cells that grow with the radius,
 * so a larger radius costs no more.
 */
public final class MapAnalysis {
  public static final List<String> CHANNELS = List.of("rotation", "expansion");
  private static final int CELLS_PER_RADIUS = 8;

  /** The σ over which local motion is pooled first, in radii. */
  private static final double POOL_PER_RADIUS = 0.25;

  /**
   * The maps and what was found in them.
   *
   * @param units of the two channels
   */
  public record Result(
      Maps maps, Table centers, Windows windows, boolean calibrated, List<String> units) {}

  private final Job job;
  private final LocalFlow flow;
  private final double radius;
  private final Cells cells;
  private final SlidingCollator collator;
  private final Windows windows;
  private final Maps maps;
  private final Table centers =
      new Table(
          "kind",
          "x",
          "y",
          "column",
          "row",
          "strength",
          "rotation",
          "expansion",
          "first_frame",
          "last_frame");

  private MapAnalysis(Job job, CollatorMapSettings settings) {
    this.job = job;
    Movie movie = job.movie();
    flow = settings.source().open(job);
    radius = settings.radius();
    cells =
        new Cells(
            movie.width(),
            movie.height(),
            flow.cellSize((int) Math.max(2, Math.ceil(radius / CELLS_PER_RADIUS))));
    collator = new SlidingCollator(settings.network(), cells, radius, movie.calibration().aspect());
    windows = settings.windows();
    maps = Maps.of(job, CHANNELS, windows);
  }

  public static Result run(Job job, CollatorMapSettings settings) {
    MapAnalysis analysis = new MapAnalysis(job, settings);
    analysis.flow.means(
        analysis.cells, analysis.windows, POOL_PER_RADIUS * analysis.radius, analysis::add);
    return new Result(
        analysis.maps,
        analysis.centers,
        analysis.windows,
        analysis.flow.calibrated(),
        analysis.units());
  }

  private List<String> units() {
    String per = job.movie().calibration().timed() ? "/s" : "/frame";
    return flow.calibrated()
        ? List.of("deg" + per, "1" + per)
        : Collections.nCopies(2, "share of a perfect center");
  }

  private void add(int window, float[] right, float[] up, float[] sureness) {
    // Only with speed left out does a rigid rotation peak at its center.
    float[][] directions = new float[2][right.length];
    for (int cell = 0; cell < right.length; cell++) {
      double scale = sureness[cell] / (Math.hypot(right[cell], up[cell]) + Float.MIN_NORMAL);
      directions[0][cell] = (float) (scale * right[cell]);
      directions[1][cell] = (float) (scale * up[cell]);
    }
    float[][] shape = collator.apply(directions[0], directions[1], false, job.workers());
    float[][] shown = shape;
    if (flow.calibrated()) {
      shown = collator.apply(right, up, true, job.workers());
      double step = job.movie().calibration().timeStep();
      Rows.scale(shown[0], shown[0], (float) Math.toDegrees(1 / step));
      Rows.scale(shown[1], shown[1], (float) (1 / step));
    }
    float[][] planes = {cells.expand(shown[0]), cells.expand(shown[1])};
    maps.add(planes);
    Calibration calibration = job.movie().calibration();
    for (Centers.Center center : new Centers(cells, radius, right, up).find(shape)) {
      int pixel =
          cells.width() * (int) Math.max(0, Math.min(cells.height() - 1, center.row() + 0.5))
              + (int) Math.max(0, Math.min(cells.width() - 1, center.column() + 0.5));
      centers
          .row()
          .put("kind", center.kind())
          .put("x", center.column() * calibration.pixelWidth())
          .put("y", center.row() * calibration.pixelHeight())
          .put("column", center.column())
          .put("row", center.row())
          .put("strength", center.strength())
          .put("rotation", planes[0][pixel])
          .put("expansion", planes[1][pixel])
          .put("first_frame", windows.firstFrame(window))
          .put("last_frame", windows.lastFrame(window));
    }
  }
}
