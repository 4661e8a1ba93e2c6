package lobula.analysis.collator;

import java.util.function.BiConsumer;
import lobula.analysis.velocity.FlowSettings;
import lobula.analysis.velocity.VelocityStream;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.VelocityField;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.Margin;

/**
 * Calibrated velocity as the input of wide-field cells. A frame's is that from the frame before.
 */
final class VelocityFlow implements LocalFlow {
  /** In pixels. */
  private static final double POOL = 4;

  private final Job job;
  private final VelocityStream stream;

  VelocityFlow(Job job, FlowSettings settings) {
    this.job = job;
    stream = new VelocityStream(job, settings, POOL);
  }

  @Override
  public Margin margin() {
    return stream.margin();
  }

  @Override
  public boolean calibrated() {
    return true;
  }

  @Override
  public int cellSize(int wanted) {
    return VelocityStream.cellSize(wanted);
  }

  @Override
  public void frames(Cells cells, FrameSink sink) {
    BiConsumer<Integer, VelocityField> take =
        (t, own) -> {
          VelocityField field = inPixelWidths(own, cells);
          sink.accept(t, field.right(), field.up());
        };
    // The finest band matters only to a collator that is small enough to have the finest cells.
    tell(
        cells.size() > stream.cells().size()
            ? stream.steps(cells, take)
            : stream.frames(cells, take));
  }

  @Override
  public void means(Cells cells, Windows windows, double sigma, WindowSink sink) {
    tell(
        stream.run(
            windows,
            (window, fine, missing) -> {
              VelocityField field = inPixelWidths(fine, cells);
              float[][] pooled = cells.pool(sigma, field.right(), field.up());
              sink.accept(
                  window,
                  pooled[0],
                  pooled[1],
                  sigma == 0 ? field.confidence() : sureness(field, cells, sigma));
            },
            null));
  }

  private VelocityField inPixelWidths(VelocityField fine, Cells cells) {
    VelocityField field = fine.over(cells);
    Rows.scale(field.up(), field.up(), (float) (1 / job.movie().calibration().aspect()));
    return field;
  }

  private void tell(Report report) {
    report.tellMain(job.monitor());
    report.tellUnmatched(job.monitor());
  }

  /**
   * How well the directions around each cell agree, counting speeds too slow to measure for less.
   */
  private static float[] sureness(VelocityField field, Cells cells, double sigma) {
    float[][] units = new float[2][cells.count()];
    for (int cell = 0; cell < cells.count(); cell++) {
      double scale =
          field.confidence()[cell] / (Math.hypot(field.right()[cell], field.up()[cell]) + 0.01);
      units[0][cell] = (float) (scale * field.right()[cell]);
      units[1][cell] = (float) (scale * field.up()[cell]);
    }
    return LocalFlow.agreement(cells, sigma, units);
  }
}
