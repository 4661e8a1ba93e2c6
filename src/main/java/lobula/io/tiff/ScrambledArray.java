package lobula.io.tiff;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.util.Map;
import lobula.engine.stream.Memory;
import lobula.io.file.UnsupportedFile;
import lobula.io.image.LazyStack;
import lobula.io.image.Rasters;
import lobula.movie.Axes;

/**
 * An array whose last axes are not the picture's, such as YXT. Every frame is spread over all
 * pages, so it is read whole.
 */
final class ScrambledArray {
  private final ShapedLayout.Array array;
  private final Axes axes;
  private final int bitDepth;
  private final float[] values;

  ScrambledArray(TiffFile file, Layout layout, ShapedLayout.Array array, Samples samples)
      throws IOException {
    this.array = array;
    axes = layout.axes;
    bitDepth = samples.bitDepth();
    if (array.count() > Integer.MAX_VALUE - 8 || !Memory.fits(8 * array.count())) {
      throw new UnsupportedFile(
          "its axes are "
              + array.letters()
              + ", so it must be read whole, and it does not fit in memory",
          "Save it with Y and X as its last axes.");
    }
    values = new float[(int) array.count()];
    PageShape shape = samples.shape();
    int pixels = shape.width() * shape.height();
    boolean planar = TiffStrips.isPlanar(file.index.page(layout.page.applyAsInt(0)), shape);
    for (int slot = 0; slot < values.length / pixels; slot++) {
      int page = slot / shape.samples();
      int band = slot % shape.samples();
      ImageProcessor plane =
          file.read(
              layout.page.applyAsInt(page),
              band,
              samples,
              () -> Rasters.blank(shape.width(), shape.height(), bitDepth));
      for (int i = 0; i < pixels; i++) {
        values[planar ? slot * pixels + i : (page * pixels + i) * shape.samples() + band] =
            plane.getf(i);
      }
    }
  }

  LazyStack stack(Runnable release) {
    return new LazyStack(
        array.size('X'),
        array.size('Y'),
        (int) axes.planes(),
        bitDepth,
        this::plane,
        plane -> null,
        release);
  }

  private ImageProcessor plane(int index) {
    Map<Character, Integer> at =
        Map.of(
            'C',
            index % axes.channels(),
            'Z',
            index / axes.channels() % axes.slices(),
            'T',
            index / axes.channels() / axes.slices());
    long start = array.place(array.letters(), letter -> at.getOrDefault((char) letter, 0));
    long across = array.place(array.letters(), letter -> letter == 'X' ? 1 : 0);
    long down = array.place(array.letters(), letter -> letter == 'Y' ? 1 : 0);
    ImageProcessor plane = Rasters.blank(array.size('X'), array.size('Y'), bitDepth);
    for (int y = 0; y < plane.getHeight(); y++) {
      for (int x = 0; x < plane.getWidth(); x++) {
        plane.setf(x, y, values[(int) (start + x * across + y * down)]);
      }
    }
    return plane;
  }
}
