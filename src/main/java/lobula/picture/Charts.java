package lobula.picture;

import ij.ImagePlus;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The plots that a picture is made of. They stay with it, so that a window can show each as a plot
 * that zooms and lists.
 */
public record Charts(int count, IntFunction<Chart> chart) {
  private static final String KEY = "lobula.charts";

  /**
   * A stack with so many {@code panels} on each slice. A lone chart is a plot of ImageJ's as it is.
   */
  static ImagePlus picture(int panels, int count, IntFunction<Chart> chart) {
    if (count == 1) {
      return chart.apply(0).image();
    }
    ImagePlus picture =
        Pictures.stack(
            count / panels,
            slice ->
                panels == 1
                    ? chart.apply(slice).image().getProcessor().convertToRGB()
                    : Pictures.panels(
                            2,
                            IntStream.range(0, panels)
                                .mapToObj(i -> chart.apply(slice * panels + i).small().image())
                                .toList())
                        .getProcessor());
    picture.setProperty(KEY, new Charts(count, chart));
    return picture;
  }

  public static Optional<Charts> of(ImagePlus picture) {
    return picture.getProperty(KEY) instanceof Charts charts
        ? Optional.of(charts)
        : Optional.empty();
  }
}
