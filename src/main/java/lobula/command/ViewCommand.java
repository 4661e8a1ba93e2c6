package lobula.command;

import java.util.List;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.Internal;
import lobula.movie.Region;
import lobula.picture.Specimen;
import lobula.picture.View;
import lobula.settings.ViewSettings;
import org.scijava.plugin.Parameter;

/** The options that say how a map is drawn. They change no number. */
@Internal
public abstract class ViewCommand extends MovieCommand {
  /** For the commands that draw no arrows, and for those that draw no map. */
  static final String ARROWS = " marks arrow_scale";

  static final String MAP = " overlay specimen color_min color_max" + ARROWS;

  @Parameter(
      required = false,
      persist = false,
      label = "Draw on the movie",
      description =
          "Lays the result over the open movie as an ImageJ overlay, in place of the last run's. No"
              + " pixel changes.",
      choices = {"no", "yes"})
  String overlay = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Specimen under the map",
      description = "Shows the movie through the colors of the picture.",
      choices = {"no", "yes"})
  String specimen = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Color minimum",
      description =
          "The value at which the colors start. Auto fits the map, or is 0 if color_max is set.")
  String color_min = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Color maximum",
      description =
          "The value that gets the full color, in the map's unit. Fix it to compare movies. Auto"
              + " fits each map.")
  String color_max = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Marks",
      description = "What shows the flow in the picture and on the movie.",
      choices = {"arrows", "streamlines", "none"})
  String marks = "arrows";

  @Parameter(
      required = false,
      persist = false,
      label = "Arrow scale",
      description =
          "The value of an arrow that reaches to the next one, in the map's unit. Auto is the color"
              + " maximum.")
  String arrow_scale = AUTO;

  ViewCommand() {}

  /** To be made once the pictures are wanted, as it may read the movie. */
  final View view(Job job, ViewSettings settings, Windows windows, List<Region> rois) {
    return new View(
        name(),
        rois,
        settings,
        windows,
        settings.specimen() ? new Specimen(job.movie(), windows) : null,
        settings.overlay() ? overlay(job.monitor()) : null);
  }
}
