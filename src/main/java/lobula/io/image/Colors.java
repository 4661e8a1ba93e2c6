package lobula.io.image;

import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Luminance, and whether a color table holds data or only shows it. */
public final class Colors {
  /**
   * ITU-R BT.601 weights of red, green and blue, in thousandths so that gray stays exactly itself.
   */
  static final int[] LUMA = {299, 587, 114};

  /**
   * Neighboring entries of a display color table differ by less than this, summed over R, G and B.
   */
  private static final double PALETTE_JUMP = 16;

  private Colors() {}

  static float luminance(int rgb) {
    return (LUMA[0] * ((rgb >> 16) & 0xff) + LUMA[1] * ((rgb >> 8) & 0xff) + LUMA[2] * (rgb & 0xff))
        / 1000f;
  }

  /**
   * A smooth table, inverted or false-color, only changes how values look. A palette jumps about.
   */
  public static boolean isPalette(ImageProcessor plane) {
    if (!(plane instanceof ByteProcessor
        && plane.getColorModel() instanceof IndexColorModel table)) {
      return false;
    }
    int used = table.getMapSize();
    while (used > 1 && table.getRGB(used - 1) == table.getRGB(used - 2)) {
      used--;
    }
    double jumps = 0;
    for (int i = 1; i < used; i++) {
      jumps +=
          Math.abs(table.getRed(i) - table.getRed(i - 1))
              + Math.abs(table.getGreen(i) - table.getGreen(i - 1))
              + Math.abs(table.getBlue(i) - table.getBlue(i - 1));
    }
    return jumps > PALETTE_JUMP * used;
  }

  /** The table with 256 entries, as ImageJ expects. */
  static IndexColorModel widen(IndexColorModel table) {
    return table(IntStream.range(0, table.getMapSize()).map(table::getRGB).toArray());
  }

  public static IndexColorModel table(int[] colors) {
    return new IndexColorModel(
        8, 256, Arrays.copyOf(colors, 256), 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  public static float luminance(float red, float green, float blue) {
    return (LUMA[0] * red + LUMA[1] * green + LUMA[2] * blue) / 1000;
  }
}
