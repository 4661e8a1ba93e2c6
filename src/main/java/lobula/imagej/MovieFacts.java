package lobula.imagej;

import ij.ImagePlus;
import lobula.io.image.Calibrations;
import lobula.io.image.Stacks;
import lobula.movie.Axes;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.picture.Axis;

/** What a dialog says of its movie. */
final class MovieFacts {
  private MovieFacts() {}

  static String of(ImagePlus image) {
    Axes axes = Stacks.axes(image);
    Calibration calibration = Calibrations.of(image);
    String unit = Axis.unit(calibration);
    return image.getWidth()
        + " \u00d7 "
        + image.getHeight()
        + " px, "
        + axes.frames()
        + (axes.frames() == 1 ? " frame" : " frames")
        + (axes.channels() > 1 ? ", " + axes.channels() + " channels" : "")
        + (axes.slices() > 1 ? ", " + axes.slices() + " slices" : "")
        + "\n"
        + (calibration.timed()
            ? "Frame interval "
                + Decimal.brief(calibration.frameInterval())
                + " s ("
                + Decimal.brief(1 / calibration.frameInterval())
                + " frames/s)"
            : "The frame interval is missing, so times are in frames.")
        + "\n"
        + (unit.equals("px")
            ? "The pixel size is missing, so lengths are in pixels."
            : "Pixel size " + Decimal.brief(calibration.pixelWidth()) + " " + unit);
  }
}
