package lobula.io.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.util.Locale;
import lobula.movie.Calibration;
import lobula.movie.Units;

/** Between ImageJ's calibration and ours. */
public final class Calibrations {
  private Calibrations() {}

  public static Calibration of(ImagePlus image) {
    ij.measure.Calibration own = image.getCalibration();
    double width = own.pixelWidth;
    double height = own.pixelHeight;
    double yPerX = Units.meters(own.getYUnit()) / Units.meters(own.getXUnit());
    height *= Double.isNaN(yPerX) ? 1 : yPerX;
    String unit = own.getUnit().isBlank() ? "px" : Units.canonical(own.getUnit());
    if (!(width > 0 && height > 0 && Double.isFinite(width * height))) {
      return Calibration.NONE.withFrameInterval(frameInterval(image));
    }
    if (unit.equals("px")) {
      return new Calibration(1, height / width, unit, frameInterval(image), Double.NaN);
    }
    return new Calibration(
        width, height, unit, frameInterval(image), unit.equals("deg") ? 1 / width : Double.NaN);
  }

  /** In seconds; NaN if unknown. */
  private static double frameInterval(ImagePlus image) {
    ij.measure.Calibration own = image.getCalibration();
    double seconds = own.frameInterval * Units.seconds(own.getTimeUnit());
    if (!(seconds > 0) && image.getNFrames() == 1) {
      seconds = own.pixelDepth * Units.seconds(own.getZUnit());
    }
    // Elsewhere fps is only the speed of ImageJ's animation.
    FileInfo file = image.getOriginalFileInfo();
    if (!(seconds > 0) && file != null && file.fileName.toLowerCase(Locale.ROOT).endsWith(".avi")) {
      seconds = 1 / own.fps;
    }
    return seconds > 0 && Double.isFinite(seconds) ? seconds : Double.NaN;
  }

  public static void apply(Calibration calibration, ImagePlus image) {
    ij.measure.Calibration own = image.getCalibration();
    own.pixelWidth = calibration.pixelWidth();
    own.pixelHeight = calibration.pixelHeight();
    own.setUnit(
        calibration.unit().equals("px")
            ? "pixel"
            : calibration.unit().equals("um") ? "micron" : calibration.unit());
    own.frameInterval = calibration.timed() ? calibration.frameInterval() : 0;
  }
}
