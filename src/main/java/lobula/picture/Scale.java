package lobula.picture;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.io.image.Images;
import lobula.settings.ViewSettings;

/** A color map and the values at its ends. */
public record Scale(ColorMap colors, double min, double max) {
  public static final Scale DIRECTION = new Scale(ColorMap.CYCLIC, 0, 360);
  public static final Scale UNIT = new Scale(ColorMap.SEQUENTIAL, 0, 1);

  /** A few outliers must not set the range. */
  private static final double SHARE = 0.995;

  /** A lookup table reaches at most so many ranges below its scale, which leaves that 50 colors. */
  private static final double DEEPEST = 4;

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

  /**
   * With the ends that the user has fixed. A maximum alone starts the scale from zero, or centers
   * it there.
   */
  public Scale fixed(ViewSettings view) {
    double top = Double.isNaN(view.colorMax()) ? max : view.colorMax();
    double bottom =
        !Double.isNaN(view.colorMin())
            ? view.colorMin()
            : Double.isNaN(view.colorMax()) ? min : colors == ColorMap.DIVERGING ? -top : 0;
    return new Scale(colors, bottom, top > bottom ? top : 2 * bottom);
  }

  /**
   * How much a value's color says, from 0 to 1: nothing for NaN, and little for a signed one near
   * zero.
   */
  double weight(float value) {
    return Float.isNaN(value)
        ? 0
        : colors == ColorMap.DIVERGING ? Math.min(1, Math.abs(value) / max) : 1;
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
      composite.setLuts(
          IntStream.range(0, scales.length)
              .mapToObj(channel -> scales[channel].lut(image, channel))
              .toArray(LUT[]::new));
    } else {
      image.setLut(scales[0].lut(image, 0));
    }
    return image;
  }

  /** An image of signed channels, each on its own scale. */
  public static ImagePlus dressSigned(Maps maps) {
    return dress(
        Images.of(maps),
        maps.channels().stream().map(channel -> signed(maps, channel)).toArray(Scale[]::new));
  }

  /**
   * ImageJ draws NaN, and all that is below the range, in the first color. So that one is gray, and
   * the range reaches down to the least value, in the scale's first color.
   */
  private LUT lut(ImagePlus image, int channel) {
    boolean spare = colors != ColorMap.GRAY;
    double least =
        spare && min != 0 ? Math.max(least(image, channel), min - DEEPEST * (max - min)) : min;
    LUT lut = table(spare ? least - (max - least) / 254 : min, spare);
    lut.max = max;
    return lut;
  }

  private LUT table(double from, boolean spare) {
    byte[][] parts = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      int rgb =
          spare && i == 0
              ? ColorMap.NO_ANSWER
              : colors.rgb((from + i * (max - from) / 255 - min) / (max - min));
      for (int part = 0; part < 3; part++) {
        parts[part][i] = (byte) (rgb >> (16 - 8 * part));
      }
    }
    LUT lut = new LUT(parts[0], parts[1], parts[2]);
    lut.min = from;
    return lut;
  }

  /** Of the scale's start and of up to 16 of the channel's planes. */
  private double least(ImagePlus image, int channel) {
    int times = image.getStackSize() / image.getNChannels();
    double least = min;
    for (int t = 0; t < times; t += 1 + times / 16) {
      for (float value :
          (float[]) image.getStack().getPixels(t * image.getNChannels() + channel + 1)) {
        least = value < least ? value : least;
      }
    }
    return least;
  }
}
