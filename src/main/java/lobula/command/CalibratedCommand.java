package lobula.command;

import lobula.movie.Internal;
import org.scijava.plugin.Parameter;

/** The options that say what a frame and a pixel measure. */
@Internal
public abstract class CalibratedCommand extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Frame interval (s, ms, fps)",
      description =
          "Time from one frame to the next, such as 0.01 or 10ms, or a rate such as 30fps. Auto is"
              + " the movie's own, or 10 ms for a generated one; a movie without one is measured in"
              + " frames.")
  String frame_interval = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Pixel size (um, mm)",
      description = "Width of a pixel with its unit, such as 0.65um. Auto is the image's own.")
  String pixel_size = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Pixels per degree",
      description =
          "Pixels in one degree of visual angle. Needed only for lengths in deg, unless the image"
              + " is calibrated in degrees.")
  String pixels_per_degree = AUTO;

  CalibratedCommand() {}
}
