package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Workers;
import lobula.movie.Region;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A lamp's flicker, as each frame's departure from the mean image by an offset and a gain. Dividing
 * by the frame's mean would leave a camera's offset rippling, and would spread a beat over the
 * still pixels; so both are fitted, on the quiet pixels alone.
 */
final class Lamp {
  /** The frames from which the mean image and the quiet pixels are taken. */
  private static final int LOOKS = 32;

  /**
   * Pixels are compared with those of about their brightness, in so many steps, or only dark ones
   * would count as quiet.
   */
  private static final int SHADES = 8;

  /** Shot noise alone seldom makes a bright pixel this many times as restless as the median one. */
  private static final double RESTLESS = 10;

  /** Two fits that are equally right differ by far less than this in what they leave. */
  private static final double BETTER = 0.9;

  /** The mean image. */
  private final float[] shape;

  private final float[] offsets;
  private final float[] gains;

  Lamp(Recording signal, Workers workers) {
    // The golden ratio spreads the looks over every phase of any period.
    int[] looks =
        IntStream.range(0, LOOKS)
            .map(i -> (int) (i * 0.6180339887 % 1 * signal.frames()))
            .distinct()
            .toArray();
    float[] mean = new float[signal.pixels()];
    Arrays.stream(looks).forEach(t -> Rows.addScaled(mean, signal.plane(t), 1f / looks.length));
    int[] known = IntStream.range(0, mean.length).filter(i -> !Float.isNaN(mean[i])).toArray();
    // A fit to all pixels takes a bright heart for the lamp, and then fits the still ones worse
    // than a fit without the brightest does.
    double bright = Quantiles.of(mean, 0.75);
    float[] byAll = unrest(signal, looks, mean, known);
    float[] byDark =
        unrest(signal, looks, mean, Arrays.stream(known).filter(i -> mean[i] <= bright).toArray());
    int[] quiet =
        quiet(
            mean,
            Quantiles.of(byDark, 0.5) < BETTER * Quantiles.of(byAll, 0.5) ? byDark : byAll,
            known);
    offsets = new float[signal.frames()];
    gains = new float[signal.frames()];
    workers.forEach(
        signal.frames(),
        (worker, t) -> {
          double[] line = fit(signal.plane(t), mean, quiet);
          offsets[t] = (float) line[0];
          gains[t] = (float) line[1];
        });
    shape = mean;
    float level = (float) Arrays.stream(quiet).mapToDouble(i -> mean[i]).average().orElse(0);
    IntStream.range(0, mean.length)
        .filter(i -> Float.isNaN(mean[i]))
        .forEach(i -> shape[i] = level);
  }

  /** What a fit to some pixels leaves of each pixel's changes, as a sum of squares. */
  private static float[] unrest(Recording signal, int[] looks, float[] mean, int[] fitted) {
    float[] unrest = new float[mean.length];
    for (int t : looks) {
      float[] plane = signal.plane(t);
      double[] line = fit(plane, mean, fitted);
      for (int i = 0; i < mean.length; i++) {
        unrest[i] += (float) Math.pow(plane[i] - mean[i] - line[0] - line[1] * mean[i], 2);
      }
    }
    return unrest;
  }

  /** The quieter half of each shade. */
  private static int[] quiet(float[] mean, float[] unrest, int[] known) {
    float darkest = (float) Quantiles.of(mean, 0.001);
    float range = (float) Quantiles.of(mean, 0.999) - darkest;
    IntUnaryOperator shade =
        i -> (int) Math.max(0, Math.min(SHADES - 1, SHADES * (mean[i] - darkest) / range));
    double[] usual =
        IntStream.range(0, SHADES)
            .mapToDouble(
                own ->
                    Quantiles.of(
                        Arrays.stream(known)
                            .filter(i -> shade.applyAsInt(i) == own)
                            .mapToDouble(i -> unrest[i])
                            .toArray(),
                        0.5))
            .toArray();
    // A shade that is all restless, such as a fluorescent heart's, has no say.
    double most = RESTLESS * Quantiles.of(unrest, 0.5);
    return Arrays.stream(known)
        .filter(i -> unrest[i] <= Math.min(usual[shade.applyAsInt(i)], most))
        .toArray();
  }

  /** The offset and the gain by which a frame departs from the mean at some pixels. */
  private static double[] fit(float[] plane, float[] mean, int[] pixels) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < pixels.length; i += (pixels.length >> 15) | 1) {
      if (!Float.isNaN(plane[pixels[i]])) {
        line.addData(mean[pixels[i]], plane[pixels[i]] - mean[pixels[i]]);
      }
    }
    return Double.isFinite(line.getSlope())
        ? new double[] {line.getIntercept(), line.getSlope()}
        : new double[] {
          Arrays.stream(pixels)
              .mapToDouble(i -> plane[i] - mean[i])
              .filter(Double::isFinite)
              .average()
              .orElse(0),
          0
        };
  }

  /** The signal without the flicker. */
  Recording steady(Recording signal) {
    return steady(signal, shape);
  }

  /** The same for the means of some regions. */
  Recording steady(Recording means, List<Region> regions, int width) {
    float[] levels = new float[regions.size()];
    for (int r = 0; r < levels.length; r++) {
      levels[r] = (float) Planes.mean(regions.get(r).values(shape, width));
    }
    return steady(means, levels);
  }

  private Recording steady(Recording signal, float[] levels) {
    return signal.with(
        (t, offset, part) -> {
          signal.reader().read(t, offset, part);
          for (int i = 0; i < part.length; i++) {
            part[i] -= offsets[t] + gains[t] * levels[offset + i];
          }
        });
  }
}
