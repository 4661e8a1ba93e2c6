package lobula.picture;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.io.image.Images;

/** A color map and the values at its ends. */
public record Scale(ColorMap colors, double min, double max) {
  public static final Scale DIRECTION = new Scale(ColorMap.CYCLIC, 0, 360);
  public static final Scale UNIT = new Scale(ColorMap.SEQUENTIAL, 0, 1);

  /** A few outliers must not set the range. */
  private static final double SHARE = 0.995;

  /** An empty or unknown range is widened, so that it can be drawn. */
  public static Scale of(ColorMap colors, double min, double max) {
    double low = Double.isFinite(min) ? min : 0;
    double pad = max - low > 1e-6 * Math.abs(low) ? 0 : low == 0 ? 1 : Math.abs(low) / 10;
    return pad == 0
        ? new Scale(colors, low, max)
        : new Scale(colors, low == 0 && colors != ColorMap.DIVERGING ? 0 : low - pad, low + pad);
  }

  public static Scale magnitude(Maps maps, String channel) {
    return of(ColorMap.SEQUENTIAL, 0, maps.ceiling(channel, SHARE));
  }

  /** Centered on zero, and the same for all the channels. */
  public static Scale signed(Maps maps, String... channels) {
    double max =
        Arrays.stream(channels)
            .mapToDouble(channel -> maps.ceiling(channel, SHARE))
            .max()
            .orElse(0);
    return of(ColorMap.DIVERGING, -max, max);
  }

  /** From nearly the least to nearly the greatest value of some planes. */
  public static Scale spanning(ColorMap colors, Stream<float[]> planes) {
    DoubleSummaryStatistics ends =
        planes
            .flatMapToDouble(
                plane ->
                    DoubleStream.of(Quantiles.of(plane, 1 - SHARE), Quantiles.of(plane, SHARE)))
            .filter(Double::isFinite)
            .summaryStatistics();
    return of(colors, ends.getMin(), ends.getMax());
  }

  /** The color of each pixel of a plane, as RGB. */
  IntUnaryOperator paint(float[] plane) {
    int[] table = colors.table();
    return i ->
        Float.isNaN(plane[i])
            ? ColorMap.NO_ANSWER
            : table[
                (int) Math.max(0, Math.min(255, Math.round(255 * (plane[i] - min) / (max - min))))];
  }

  /** Makes an image open with one scale for each channel. */
  public static ImagePlus dress(ImagePlus image, Scale... scales) {
    if (image instanceof CompositeImage composite) {
      composite.setLuts(Arrays.stream(scales).map(Scale::lut).toArray(LUT[]::new));
    } else {
      image.setLut(scales[0].lut());
    }
    return image;
  }

  /** An image of signed channels, each on its own scale. */
  public static ImagePlus dressSigned(Maps maps) {
    return dress(
        Images.of(maps),
        maps.channels().stream().map(channel -> signed(maps, channel)).toArray(Scale[]::new));
  }

  private LUT lut() {
    // ImageJ draws NaN in the first color, which must not look like a direction.
    int spare = colors == ColorMap.CYCLIC ? 1 : 0;
    byte[][] parts = new byte[3][256];
    for (int i = spare; i < 256; i++) {
      int rgb = colors.rgb((i - spare) / (255.0 - spare));
      for (int part = 0; part < 3; part++) {
        parts[part][i] = (byte) (rgb >> (16 - 8 * part));
      }
    }
    LUT lut = new LUT(parts[0], parts[1], parts[2]);
    lut.min = min - spare * (max - min) / 254;
    lut.max = max;
    return lut;
  }
}
