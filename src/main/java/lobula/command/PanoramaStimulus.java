package lobula.command;

import lobula.engine.stream.Monitor;
import lobula.movie.Movie;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.StimulusOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Generates the view of a camera that moves through a textured world. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Panorama Stimulus",
    description =
        "Generates what a camera sees as it turns and travels through a textured world whose ground"
            + " is nearer than its sky.",
    attrs = {
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "picture"),
      @Attr(
          name = Declaration.BASIC,
          value = "projection yaw pitch roll forward rightward upward frames")
    })
public final class PanoramaStimulus extends StimulusCommand {
  @Parameter(
      required = false,
      persist = false,
      label = Shared.PROJECTION_LABEL,
      description = Shared.PROJECTION_HELP,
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
      label = Shared.VERTICAL_FIELD_LABEL,
      description = Shared.VERTICAL_FIELD_HELP)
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
  protected Work plan(Options options, Monitor monitor) {
    Movie movie = StimulusOptions.panorama(options);
    return () -> show("panorama", movie);
  }
}
