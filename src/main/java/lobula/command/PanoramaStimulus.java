package lobula.command;

import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.model.stimulus.Panorama;
import lobula.run.Declaration;
import lobula.settings.Options;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Generates the view of a camera that moves through a textured world. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Panorama Stimulus",
    description =
        "Generates what a camera sees as it turns and travels through a textured world whose ground"
            + " is nearer than its sky.",
    attrs = {
      @Attr(
          name = Declaration.BASIC,
          value = "projection yaw pitch roll forward rightward upward frames")
    })
public final class PanoramaStimulus extends StimulusCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Projection",
      description =
          "A 360 degree panorama, or an ordinary camera. Auto is pinhole if a field of view is"
              + " given.",
      choices = {AUTO, "equirectangular", "pinhole"})
  String projection = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Yaw (deg/s)",
      description = "Rate of turning to the right.")
  String yaw = "0deg/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Pitch (deg/s)",
      description = "Rate of turning the nose up.")
  String pitch = "0deg/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Roll (deg/s)",
      description = "Rate of turning the right side down.")
  String roll = "0deg/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Forward (distances/s)",
      description = "Forward speed, in distances of the sky.")
  String forward = "0/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Rightward (distances/s)",
      description = "Sideways speed, in distances of the sky.")
  String rightward = "0/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Upward (distances/s)",
      description = "Climbing speed, in distances of the sky.")
  String upward = "0/s";

  @Parameter(
      required = false,
      persist = false,
      label = "Field of view (deg)",
      description = "A pinhole camera's horizontal field of view. Auto is 90.")
  String field_of_view = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Panorama's height (deg)",
      description =
          "The elevations that a panorama covers, about the horizon. Auto gives square pixels, up"
              + " to 180.")
  String vertical_field = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Ground distance (0 to 1)",
      description = "The distance straight down relative to the sky's.")
  String beta = "0.5";

  @Parameter(
      required = false,
      persist = false,
      label = "Grain (px)",
      description = "Size of the finest detail on the horizon straight ahead.")
  String grain = "4px";

  @Override
  Runnable execute(Options options, Monitor monitor) {
    if (Stream.of(yaw, pitch, roll, forward, rightward, upward)
        .allMatch(rate -> rate == null || rate.matches("0(deg)?/s"))) {
      monitor.note(
          "The camera stands still. Set yaw, pitch, roll, forward, rightward or upward to move"
              + " it.");
    }
    return show("panorama", Panorama.read(options));
  }
}
