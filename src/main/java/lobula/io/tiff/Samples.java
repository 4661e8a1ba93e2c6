package lobula.io.tiff;

import ij.process.ImageProcessor;
import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import lobula.io.image.Colors;
import lobula.io.image.Rasters;

/** Turns a page's bytes into ImageJ's planes. */
record Samples(PageShape shape, boolean split) {
  /** Colors are read as one plane, unless they are {@code split} into channels. */
  int bands() {
    return shape.gray() || split ? shape.samples() : 1;
  }

  int bitDepth() {
    boolean small = shape.format() != 2 && shape.format() != 3 && shape.bits() <= 16;
    return !shape.gray() && !split
        ? (shape.bits() <= 8 ? 24 : 32)
        : !small ? 32 : shape.bits() <= 8 ? 8 : 16;
  }

  /** From each pixel's samples side by side. {@code blank} gives a plane to fill. */
  ImageProcessor plane(ByteBuffer bytes, int band, Supplier<ImageProcessor> blank) {
    int samples = shape.samples();
    if (bitDepth() == 24) {
      return Rasters.color(bytes, shape.width(), shape.height(), samples);
    }
    ImageProcessor plane = blank.get();
    if (samples == 1 && plane.getPixels() instanceof byte[] pixels) {
      bytes.get(pixels);
    } else if (samples == 1 && plane.getPixels() instanceof short[] pixels) {
      bytes.asShortBuffer().get(pixels);
    } else if (samples == 1 && shape.format() == 3 && shape.bits() == 32) {
      bytes.asFloatBuffer().get((float[]) plane.getPixels());
    } else {
      boolean colored = bands() < samples;
      for (int i = 0; i < plane.getPixelCount(); i++) {
        int at = i * samples;
        plane.setf(
            i,
            colored
                ? Colors.luminance(sample(bytes, at), sample(bytes, at + 1), sample(bytes, at + 2))
                : sample(bytes, at + band));
      }
    }
    return plane;
  }

  /** From the general decoder. */
  ImageProcessor plane(Raster raster, int band) {
    return bands() == shape.samples()
        ? Rasters.band(raster, band, bitDepth(), this::signed)
        : Rasters.luminance(raster, this::signed);
  }

  private float sample(ByteBuffer bytes, int index) {
    boolean real = shape.format() == 3;
    return (float)
        switch (shape.bits()) {
          case 8 -> signed(bytes.get(index));
          case 16 -> real ? half(bytes.getShort(2 * index)) : signed(bytes.getShort(2 * index));
          case 32 -> real ? bytes.getFloat(4 * index) : signed(bytes.getInt(4 * index));
          default -> real ? bytes.getDouble(8 * index) : signed((double) bytes.getLong(8 * index));
        };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }

  /** Mends the sign of an integer sample, which Java's types do not keep. */
  private double signed(double sample) {
    double range = Math.scalb(1.0, shape.bits());
    if (shape.format() == 2) {
      return sample >= range / 2 ? sample - range : sample;
    }
    return shape.format() != 3 && sample < 0 ? sample + range : sample;
  }
}
