package lobula.analysis.velocity.frames;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.stream.Memory;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Region;
import net.imglib2.img.array.ArrayImgs;

/**
 * The pixels that take no part, such as walls and moving obstacles.
 *
 * @param planes row-major: one for all frames, or one for each frame of the recording
 */
public record Mask(List<BitSet> planes) {
  public static final Mask NONE = new Mask(List.of());

  /** The pixels that lie in any of these regions. */
  public static Mask of(List<Region> regions, Movie movie) {
    BitSet pixels = new BitSet();
    regions.forEach(region -> region.forRuns(movie.width(), pixels::set));
    return new Mask(List.of(pixels));
  }

  /** The pixels of an image or a stack that are neither 0 nor NaN. */
  public static Mask of(String name, Movie image, Movie movie) {
    if (image.width() != movie.width() || image.height() != movie.height()) {
      throw new InputException(
          "The mask "
              + name
              + " is "
              + image.width()
              + " x "
              + image.height()
              + " px, and the movie "
              + movie.width()
              + " x "
              + movie.height()
              + " px. Use a mask that was made for this movie.");
    }
    int needed = movie.first() + movie.frames();
    if (image.frames() != 1 && image.frames() < needed) {
      throw new InputException(
          "The mask "
              + name
              + " has "
              + image.frames()
              + " planes, but the analysis runs to frame "
              + needed
              + ". Give it one plane for all frames, or one for each frame of the movie.");
    }
    int count = Math.min(needed, image.frames());
    Memory.require(
        count * (movie.width() * (double) movie.height() / Byte.SIZE), "the mask " + name);
    return new Mask(IntStream.range(0, count).mapToObj(t -> marked(image.plane(t))).toList());
  }

  private static BitSet marked(float[] plane) {
    BitSet pixels = new BitSet();
    for (int i = 0; i < plane.length; i++) {
      if (Math.abs(plane[i]) > 0) {
        pixels.set(i);
      }
    }
    return pixels;
  }

  /** The movie with NaN in its place. */
  public Movie apply(Movie movie) {
    if (planes.isEmpty()) {
      return movie;
    }
    if (planes.stream().allMatch(plane -> plane.cardinality() == movie.width() * movie.height())) {
      throw new InputException(
          "The mask covers the whole image. It must mark the pixels to leave out, and be 0 where"
              + " the flow is.");
    }
    return movie.with(
        t -> {
          float[] plane = movie.plane(t);
          planes.get(planes.size() == 1 ? 0 : movie.first() + t).stream()
              .forEach(pixel -> plane[pixel] = Float.NaN);
          return ArrayImgs.floats(plane, movie.width(), movie.height());
        },
        movie.access() == Movie.Access.IN_ORDER ? Movie.Access.IN_ORDER : Movie.Access.CONCURRENT);
  }
}
