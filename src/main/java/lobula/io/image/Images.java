package lobula.io.image;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import lobula.engine.store.Maps;
import lobula.engine.store.PlaneStore;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Table;

/** Results as ImageJ's 32-bit images and tables. */
public final class Images {
  private Images() {}

  /** One labelled channel for each map. Maps that are on disk open as a virtual stack. */
  public static ImagePlus of(Maps maps) {
    return of(maps, i -> maps.channels().get(i % maps.channels().size()));
  }

  /** The same, with a label of its own for each plane. */
  public static ImagePlus of(Maps maps, IntFunction<String> label) {
    PlaneStore planes = maps.planes();
    ImageStack stack;
    if (planes.onDisk()) {
      stack = lazy(maps.width(), maps.height(), planes.size(), planes::get, label);
    } else {
      stack = new ImageStack(maps.width(), maps.height());
      for (int i = 0; i < planes.size(); i++) {
        stack.addSlice(label.apply(i), planes.get(i));
      }
    }
    return image(stack, maps.channels().size(), maps.calibration());
  }

  /** Generated movies of one size as the channels of a virtual stack. */
  public static ImagePlus of(List<String> channels, List<Movie> movies) {
    Movie first = movies.get(0);
    int count = movies.size();
    return image(
        lazy(
            first.width(),
            first.height(),
            first.frames() * count,
            i -> movies.get(i % count).plane(i / count),
            i -> channels.get(i % count)),
        count,
        first.calibration());
  }

  private static ImageStack lazy(
      int width, int height, int planes, IntFunction<float[]> plane, IntFunction<String> label) {
    return new LazyStack(
        width,
        height,
        planes,
        32,
        i -> new FloatProcessor(width, height, plane.apply(i)),
        label,
        () -> {});
  }

  private static ImagePlus image(ImageStack stack, int channels, Calibration calibration) {
    String label = stack.getSliceLabel(1);
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(channels, 1, stack.getSize() / channels);
    if (channels > 1) {
      image = new CompositeImage(image, IJ.COLOR);
      image.setOpenAsHyperStack(true);
    }
    if (stack.getSize() == 1) {
      // ImageJ keeps a single plane's label here.
      image.setProp("Slice_Label", label);
    }
    Calibrations.apply(calibration, image);
    return image;
  }

  public static ResultsTable of(Table table) {
    ResultsTable results = new ResultsTable();
    results.setNaNEmptyCells(true);
    results.showRowNumbers(false);
    List<String> columns = table.columns();
    if (table.size() == 0) {
      columns.forEach(results::getFreeColumn);
    }
    for (int row = 0; row < table.size(); row++) {
      results.incrementCounter();
      for (String column : columns) {
        Optional<String> text = table.text(column, row);
        if (text.isPresent()) {
          results.addValue(column, text.get());
        } else {
          results.addValue(column, table.number(column, row));
        }
      }
    }
    format(results);
    return results;
  }

  /** Shows six decimals, and exponents in columns of weak responses. */
  public static void format(ResultsTable table) {
    table.setPrecision(6);
    for (int column = 0; table.size() > 0 && column <= table.getLastColumn(); column++) {
      double largest =
          Arrays.stream(table.getColumnAsDoubles(column))
              .filter(Double::isFinite)
              .map(Math::abs)
              .max()
              .orElse(0);
      if (largest > 0 && largest < 0.01) {
        table.setDecimalPlaces(column, -4);
      }
    }
  }
}
