package lobula.io.image;

import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.function.DoubleUnaryOperator;
import lobula.engine.filter.Rows;

/** Decoded images as ImageJ's planes, with their stored values unchanged. */
public final class Rasters {
  private Rasters() {}

  public static ImageProcessor blank(int width, int height, int bitDepth) {
    return bitDepth == 8
        ? new ByteProcessor(width, height)
        : bitDepth == 16 ? new ShortProcessor(width, height) : new FloatProcessor(width, height);
  }

  /** One band as 8-bit, 16-bit or else float pixels. */
  public static ImageProcessor band(
      Raster raster, int band, int bitDepth, DoubleUnaryOperator value) {
    int width = raster.getWidth();
    int height = raster.getHeight();
    ImageProcessor plane = blank(width, height, bitDepth);
    double[] row = new double[width];
    for (int y = 0; y < height; y++) {
      raster.getSamples(raster.getMinX(), raster.getMinY() + y, width, 1, band, row);
      for (int x = 0; x < width; x++) {
        plane.setf(x, y, (float) value.applyAsDouble(row[x]));
      }
    }
    return plane;
  }

  /** The luminance of the first three bands, for colors of more than 8 bits. */
  public static ImageProcessor luminance(Raster raster, DoubleUnaryOperator value) {
    float[] sum = new float[raster.getWidth() * raster.getHeight()];
    for (int band = 0; band < 3; band++) {
      Rows.addScaled(
          sum, (float[]) band(raster, band, 32, value).getPixels(), Colors.LUMA[band] / 1000f);
    }
    return new FloatProcessor(raster.getWidth(), raster.getHeight(), sum);
  }

  /** Packs red, green and blue bytes, the first three of so many in each pixel. */
  public static ImageProcessor color(ByteBuffer bytes, int width, int height, int samples) {
    int[] pixels = new int[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] =
          0xff000000
              | ((bytes.get(samples * i) & 0xff) << 16)
              | ((bytes.get(samples * i + 1) & 0xff) << 8)
              | (bytes.get(samples * i + 2) & 0xff);
    }
    return new ColorProcessor(width, height, pixels);
  }

  /** A picture in any color model. Alpha is ignored. */
  public static ImageProcessor of(BufferedImage image) {
    Raster raster = image.getRaster();
    boolean deep = raster.getSampleModel().getSampleSize(0) > 8;
    if (image.getColorModel() instanceof IndexColorModel table && !deep) {
      ImageProcessor plane = band(raster, 0, 8, value -> value);
      plane.setColorModel(Colors.widen(table));
      return plane;
    }
    if (image.getColorModel().getNumColorComponents() == 1) {
      return band(raster, 0, deep ? 16 : 8, value -> value);
    }
    return deep
        ? luminance(raster, value -> value)
        : new ColorProcessor(
            image.getWidth(),
            image.getHeight(),
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
  }
}
