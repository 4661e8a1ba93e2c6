package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.Level;

/**
 * Reads a plane's value and gradient between its pixels, with cubic B-spline weights and no
 * prefilter. That is a slight blur which is the same at every offset, so noise favors no fraction
 * of a pixel.
 */
final class SplineSampler {
  private final int width;
  private final int height;
  private final int margin;

  /** The offset's whole pixels; and the weights of four columns and rows, and their slopes. */
  private int right;

  private int down;
  private final float[] across = new float[8];
  private final float[] along = new float[8];

  float value;
  float slopeX;
  float slopeY;

  SplineSampler(Level level) {
    width = level.width();
    height = level.height();
    margin = level.margin();
  }

  /** Later reads are this far from the pixel that they name. */
  void offset(float x, float y) {
    right = (int) Math.floor(x);
    down = (int) Math.floor(y);
    weigh(x - right, across);
    weigh(y - down, along);
  }

  private static void weigh(float f, float[] weights) {
    float g = 1 - f;
    weights[0] = g * g * g / 6;
    weights[1] = 2f / 3 - f * f * (1 - f / 2);
    weights[2] = 2f / 3 - g * g * (1 - g / 2);
    weights[3] = f * f * f / 6;
    weights[4] = -g * g / 2;
    weights[5] = f * (1.5f * f - 2);
    weights[6] = g * (2 - 1.5f * g);
    weights[7] = f * f / 2;
  }

  /** False where a pixel is missing, or near the edge, whose mirror image moves the wrong way. */
  boolean read(float[] plane, int x, int y) {
    int left = x + right - 1;
    int top = y + down - 1;
    if (left < margin || top < margin || left > width - 4 - margin || top > height - 4 - margin) {
      return false;
    }
    float[] w = across;
    float sum = 0;
    float sumX = 0;
    float sumY = 0;
    for (int row = 0, i = top * width + left; row < 4; row++, i += width) {
      float a = plane[i];
      float b = plane[i + 1];
      float c = plane[i + 2];
      float d = plane[i + 3];
      float level = (w[0] * a + w[1] * b) + (w[2] * c + w[3] * d);
      sum += along[row] * level;
      sumY += along[4 + row] * level;
      sumX += along[row] * ((w[4] * a + w[5] * b) + (w[6] * c + w[7] * d));
    }
    value = sum;
    slopeX = sumX;
    slopeY = sumY;
    return !Float.isNaN(sum);
  }
}
