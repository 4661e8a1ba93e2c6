package lobula.movie;

import java.util.Arrays;

/** The columns at the left and right, and the rows at the top and bottom, that hold no answer. */
@Internal
public record Margin(int x, int y) {
  public static final Margin NONE = new Margin(0, 0);

  public boolean excludes(int column, int row, int width, int height) {
    return column < x || row < y || column >= width - x || row >= height - y;
  }

  /** Sets the margin of one row to {@code value}. */
  public void fill(float[] pixels, int row, int height, float value) {
    if (row < y || row >= height - y) {
      Arrays.fill(pixels, value);
    } else {
      Arrays.fill(pixels, 0, x, value);
      Arrays.fill(pixels, pixels.length - x, pixels.length, value);
    }
  }
}
