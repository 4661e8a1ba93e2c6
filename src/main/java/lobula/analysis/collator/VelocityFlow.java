package lobula.analysis.collator;

import lobula.analysis.velocity.VelocityAnalysis;
import lobula.analysis.velocity.VelocityField;
import lobula.analysis.velocity.VelocityStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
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

  VelocityFlow(Job job) {
    this.job = job;
    stream = new VelocityStream(job);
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
    means(
        cells,
        new Windows(job.movie().frames(), 1),
        0,
        (t, right, up, sureness) -> sink.accept(t, right, up));
  }

  @Override
  public void means(Cells cells, Windows windows, double sigma, WindowSink sink) {
    double[] fast = new double[2];
    stream.run(
        cells,
        windows,
        POOL,
        (window, field) -> {
          Rows.scale(field.up(), field.up(), (float) (1 / job.movie().calibration().aspect()));
          fast[0] += Planes.mean(field.tooFast());
          fast[1]++;
          float[][] pooled = cells.pool(sigma, field.right(), field.up());
          sink.accept(
              window,
              pooled[0],
              pooled[1],
              sigma == 0 ? field.confidence() : sureness(field, cells, sigma));
        });
    VelocityAnalysis.adviseTooFast(fast[0] / fast[1], job.monitor());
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
