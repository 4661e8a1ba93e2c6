package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.model.readout.LocalMotion;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;
import lobula.movie.Margin;

/**
 * The detectors' vector D for each cell. With contrast normalization it is divided by the local
 * contrast, so that strong and faint texture count alike.
 */
final class DetectorFlow implements LocalFlow {
  /** Contrast below 1e-5 of the intensity is rounding, and so is a D this small beside contrast. */
  static final double FLOOR_OF_LEVEL = 1e-10;

  static final double STILL = 1e-4;

  /** Cells fainter than these shares of the median and the mean are not amplified further. */
  private static final double FLOOR_OF_MEDIAN = 0.1;

  private static final double FLOOR_OF_MEAN = 0.002;

  private interface Taker {
    void accept(int t, float[][] means, double level);
  }

  private final Retina retina;
  private final boolean normalize;

  /** In frames: that of the first delayed input, which carries contrast over a blank frame. */
  private final double delay;

  private final List<LocalMotion> motions;

  DetectorFlow(Job job, FlowSource.Detectors source) {
    retina = new Retina(job, source.pathway());
    normalize = source.normalize();
    delay = Stage.delay(source.detector().stages().subList(0, 2));
    motions = job.workers().each(() -> new LocalMotion(retina, source.detector(), source.gain()));
  }

  @Override
  public Margin margin() {
    return motions.get(0).margin();
  }

  @Override
  public boolean calibrated() {
    return false;
  }

  @Override
  public void frames(Cells cells, FrameSink sink) {
    double[] remembered = {0};
    double decay = Math.exp(-1 / delay);
    stream(
        cells,
        false,
        (t, means, level) -> {
          if (normalize) {
            remembered[0] = divideByContrast(means, level, decay * remembered[0]);
          }
          sink.accept(t, means[CellSums.DX], means[CellSums.DY]);
        });
  }

  @Override
  public void means(Cells cells, Windows windows, double sigma, WindowSink sink) {
    List<MeanFlow> current = new ArrayList<>(List.of(new MeanFlow(cells)));
    BiConsumer<Integer, Double> finish =
        (window, level) -> {
          float[][] vectors = current.set(0, new MeanFlow(cells)).vectors(sigma, normalize, level);
          sink.accept(window, vectors[0], vectors[1], vectors[2]);
        };
    for (int window = 0; window < windows.of(retina.settle()); window++) {
      finish.accept(window, 0.0);
    }
    stream(
        cells,
        true,
        (t, means, level) -> {
          current.get(0).add(means);
          if (t + 1 == windows.end(windows.of(t))) {
            finish.accept(windows.of(t), level);
          }
        });
  }

  private void stream(Cells cells, boolean oriented, Taker taker) {
    double area = (double) cells.size() * cells.size();
    List<CellSums> sums =
        motions.stream().map(motion -> new CellSums(motion, cells, oriented)).toList();
    retina.stream(
        retina.reserve(6 + 50 / area, 6 / area),
        cells.size(),
        block -> {
          int first = Math.max(block.start(), retina.settle());
          float[][][] frames =
              new float[Math.max(0, block.end() - first)][CellSums.size(oriented)][cells.count()];
          block.advance(
              first,
              block.end(),
              (worker, band, y) -> sums.get(worker).add(band, y, frames[band.frame() - first]));
          for (int i = 0; i < frames.length; i++) {
            taker.accept(first + i, CellSums.means(frames[i]), block.level(first + i));
          }
        });
  }

  /**
   * {@code remembered} is the mean contrast that the delayed inputs still carry, which keeps a
   * blank frame from being amplified. Returns it for the next frame.
   */
  private static double divideByContrast(float[][] means, double level, double remembered) {
    float[] contrast = means[CellSums.XX];
    double total = 0;
    int known = 0;
    for (float value : contrast) {
      if (!Float.isNaN(value)) {
        total += value;
        known++;
      }
    }
    float floor =
        (float)
            (Math.max(FLOOR_OF_MEDIAN * Quantiles.of(contrast, 0.5), FLOOR_OF_MEAN * total / known)
                + FLOOR_OF_LEVEL * level * level
                + Math.max(0, remembered - total / known));
    for (int cell = 0; cell < contrast.length; cell++) {
      means[CellSums.DX][cell] /= contrast[cell] + floor;
      means[CellSums.DY][cell] /= contrast[cell] + floor;
    }
    return known == 0 ? remembered : Math.max(remembered, total / known);
  }
}
