package lobula.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A named set of pixels, inside its bounding box.
 *
 * @param mask row-major over the box
 */
@Internal
public record Region(String name, int left, int top, int width, int height, BitSet mask) {
  /** These regions or, if there are none, the whole image. */
  public static List<Region> orWhole(List<Region> regions, Movie movie) {
    return regions.isEmpty() ? List.of(box("image", 0, 0, movie.width(), movie.height())) : regions;
  }

  public static Region box(String name, int left, int top, int width, int height) {
    BitSet mask = new BitSet();
    mask.set(0, width * height);
    return new Region(name, left, top, width, height, mask);
  }

  public boolean contains(int x, int y) {
    return x >= left
        && y >= top
        && x < left + width
        && y < top + height
        && mask.get((y - top) * width + x - left);
  }

  /** The finite values that a row-major plane has inside the region. */
  public float[] values(float[] plane, int planeWidth) {
    float[] values = new float[mask.cardinality()];
    int[] count = {0};
    forEach(
        planeWidth,
        i -> {
          if (Float.isFinite(plane[i])) {
            values[count[0]++] = plane[i];
          }
        });
    return Arrays.copyOf(values, count[0]);
  }

  /** Visits each pixel by its index in a row-major plane. */
  public void forEach(int planeWidth, IntConsumer pixel) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (mask.get(y * width + x)) {
          pixel.accept((top + y) * planeWidth + left + x);
        }
      }
    }
  }
}
