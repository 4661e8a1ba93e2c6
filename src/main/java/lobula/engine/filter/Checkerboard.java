package lobula.engine.filter;

import lobula.movie.Margin;

/**
 * How the pixels of {@link Grid#CHECKERBOARD} stand for those between them, in a sum over a
 * rectangle.
 */
final class Checkerboard {
  /**
   * Along a straight edge the two colors balance, but each corner has one of them in excess: by a
   * quarter of the value at its very tip, behind a filter of gain 1/(cos πu · cos πv). These are
   * that filter's weights, by a pixel's distance from the tip across and down. They are a
   * least-squares fit for the products of white noise behind a blur of σ 1.5 px, and leave an
   * eighth of the error.
   */
  private static final float[][] TIP = {
    {0.888f, -0.114f, 0.033f}, {-0.114f, -0.351f, 0.023f}, {0.033f, 0.023f, 0.108f}
  };

  private Checkerboard() {}

  /**
   * The area that each pixel stands for, inside a margin of at least 3 px and without some pixels
   * of either color.
   */
  static float[][] areas(int width, int height, Margin margin, int... holes) {
    float[][] areas = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = y & 1; x < width; x += 2) {
        areas[y][x] = 2;
      }
      margin.fill(areas[y], y, height, 0);
    }
    for (int right = 0; right < 2; right++) {
      for (int below = 0; below < 2; below++) {
        int x = right == 0 ? margin.x() : width - margin.x();
        int y = below == 0 ? margin.y() : height - margin.y();
        boolean inExcess = (x - right + y - below) % 2 == 0;
        addTip(areas, x, y, inExcess ? -0.25f : 0.25f);
      }
    }
    for (int pixel : holes) {
      if (!margin.excludes(pixel % width, pixel / width, width, height)) {
        leaveOut(areas, pixel % width, pixel / width);
      }
    }
    return areas;
  }

  /** A pixel of the other color is the mean of its four neighbors. */
  private static void leaveOut(float[][] areas, int x, int y) {
    if ((x + y) % 2 == 0) {
      areas[y][x]--;
      return;
    }
    for (int step = -1; step <= 1; step += 2) {
      areas[y][x + step] -= 0.25f;
      areas[y + step][x] -= 0.25f;
    }
  }

  /** The tip is the upper left corner of the pixel at (x, y). */
  private static void addTip(float[][] areas, int x, int y, float share) {
    for (int down = -TIP.length; down < TIP.length; down++) {
      for (int across = -TIP.length; across < TIP.length; across++) {
        if ((x + across + y + down) % 2 == 0) {
          areas[y + down][x + across] +=
              share * TIP[Rows.mirror(down, TIP.length)][Rows.mirror(across, TIP.length)];
        }
      }
    }
  }
}
