package lobula.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lobula.io.image.Origin;
import lobula.movie.Axes;
import org.jspecify.annotations.Nullable;

/**
 * How the pages of a file, or of a set of files, make up a hyperstack. What a file's kind does not
 * set stays at its default.
 */
final class Layout {
  final Axes axes;

  /** The page of each plane, which are counted in ImageJ's order. */
  final IntUnaryOperator page;

  final ij.measure.Calibration calibration;

  /** The file of each plane; nothing for the one that was opened. */
  IntFunction<Optional<Path>> file = plane -> Optional.empty();

  /**
   * The sample of each plane, if the axes count a page's samples; otherwise any gray ones are
   * further channels.
   */
  @Nullable IntUnaryOperator band;

  /** The other files that it was read from. */
  List<Path> others = List.of();

  /** As {@link Origin} has them. */
  int series = 1;

  List<Integer> movies = List.of(1);
  boolean deep;

  /** The axes of an array whose pages are not its pictures. */
  ShapedLayout.@Nullable Array scrambled;

  Layout(Axes axes, IntUnaryOperator page, ij.measure.Calibration calibration) {
    this.axes = axes;
    this.page = page;
    this.calibration = calibration;
  }

  /** The pages in the order of the axes. */
  static Layout ordered(Axes axes, TiffIndex.Pages pages, ij.measure.Calibration calibration)
      throws IOException {
    if (Math.min(axes.channels(), Math.min(axes.slices(), axes.frames())) < 1
        || axes.planes() > pages.count()) {
      throw new IOException(
          "it should hold "
              + axes.channels()
              + " channels, "
              + axes.slices()
              + " slices and "
              + axes.frames()
              + " frames, but has "
              + pages.count()
              + " pages");
    }
    return new Layout(axes, plane -> pages.number().applyAsInt(axes.plane(plane)), calibration);
  }

  /** The first page of each frame; or of each slice, if there is only one frame. */
  IntStream overTime() {
    int step = axes.channels() * (axes.frames() > 1 ? axes.slices() : 1);
    return IntStream.range(0, (int) axes.planes() / step).map(t -> page.applyAsInt(t * step));
  }

  /** Makes it one of so many series, from 0, that are all movies. */
  Layout among(int count, int chosen) {
    series = chosen + 1;
    movies = IntStream.rangeClosed(1, count).boxed().toList();
    return this;
  }
}
