package lobula.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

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

  /** A shape, by column and row. */
  public interface Shape {
    boolean contains(int x, int y);
  }

  /** The pixels of a shape that lie within its bounds and within an image of this size. */
  public static Region within(
      String name, Interval bounds, int imageWidth, int imageHeight, Shape shape) {
    int left = (int) Math.max(0, bounds.min(0));
    int top = (int) Math.max(0, bounds.min(1));
    int width = (int) Math.min(imageWidth, bounds.max(0) + 1) - left;
    int height = (int) Math.min(imageHeight, bounds.max(1) + 1) - top;
    BitSet mask = new BitSet();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        mask.set(y * width + x, shape.contains(left + x, top + y));
      }
    }
    if (mask.isEmpty()) {
      throw new InputException(
          "The ROI '"
              + name
              + "' covers no pixel of this "
              + imageWidth
              + " x "
              + imageHeight
              + " px image. Use an ROI or mask that was made for it.");
    }
    return new Region(name, left, top, width, height, mask);
  }

  /** A region for each value above 0 of a label image, named by it, in ascending order. */
  public static List<Region> labelled(float[][] labels) {
    Map<Float, int[]> boxes = new TreeMap<>();
    for (int y = 0; y < labels.length; y++) {
      for (int x = 0; x < labels[y].length; x++) {
        if (labels[y][x] > 0) {
          if (labels[y][x] != Math.rint(labels[y][x]) || boxes.size() > Movie.MAX_SIDE) {
            throw new InputException(
                "labels must give each cell's pixels one whole number, for at most "
                    + Movie.MAX_SIDE
                    + " cells, and the rest 0. Use a label image, such as Cellpose or StarDist"
                    + " make.");
          }
          int[] box =
              boxes.computeIfAbsent(
                  labels[y][x], unused -> new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0});
          box[0] = Math.min(box[0], x);
          box[1] = Math.min(box[1], y);
          box[2] = Math.max(box[2], x);
          box[3] = y;
        }
      }
    }
    return boxes.entrySet().stream()
        .map(
            label ->
                within(
                    "label " + Decimal.format(label.getKey()),
                    Intervals.createMinMax(
                        Arrays.stream(label.getValue()).asLongStream().toArray()),
                    labels[0].length,
                    labels.length,
                    (x, y) -> labels[y][x] == label.getKey()))
        .toList();
  }

  /**
   * Tables tell regions apart by name, so one that repeats a name gets its place in the list too.
   */
  public static List<Region> namedApart(List<Region> regions) {
    Set<String> names = new HashSet<>();
    List<Region> apart = new ArrayList<>();
    for (Region region : regions) {
      String name =
          names.add(region.name) ? region.name : region.name + " (" + (apart.size() + 1) + ")";
      apart.add(
          new Region(name, region.left, region.top, region.width, region.height, region.mask));
    }
    return apart;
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
    forRuns(
        planeWidth,
        (from, to) -> {
          int next = count[0];
          for (int i = from; i < to; i++) {
            values[next] = plane[i];
            next += Float.isFinite(plane[i]) ? 1 : 0;
          }
          count[0] = next;
        });
    return count[0] == values.length ? values : Arrays.copyOf(values, count[0]);
  }

  /** Visits each pixel by its index in a row-major plane. */
  public void forEach(int planeWidth, IntConsumer pixel) {
    forRuns(
        planeWidth,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            pixel.accept(i);
          }
        });
  }

  /** Neighbors in one row, by their indices {@code from} up to {@code to}. */
  public interface Run {
    void accept(int from, int to);
  }

  /** Visits the same pixels, a run at a time. */
  public void forRuns(int planeWidth, Run run) {
    for (int start = mask.nextSetBit(0); start >= 0; ) {
      int end = mask.nextClearBit(start);
      while (start < end) {
        int length = Math.min(end - start, width - start % width);
        int from = (top + start / width) * planeWidth + left + start % width;
        run.accept(from, from + length);
        start += length;
      }
      start = mask.nextSetBit(end);
    }
  }
}
