package lobula.command;

import ij.measure.ResultsTable;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.engine.stream.Job;
import lobula.io.image.Images;
import lobula.picture.FieldPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** How a wide-field camera turns and travels, from its movie. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Self-Motion",
    description =
        "Finds how a panoramic or wide-angle camera turns and travels, and what the fly's VS and Hx"
            + " cells would signal.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "projection field_of_view frame_interval range"),
      @Attr(name = Declaration.OMIT, value = "window pool roi pixel_size pixels_per_degree")
    })
public final class SelfMotion extends MovieCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Projection",
      description =
          "equirectangular is a 360 degree panorama whose center is straight ahead; pinhole is an"
              + " ordinary camera. Auto is pinhole if a field of view is given.",
      choices = {AUTO, "equirectangular", "pinhole"})
  String projection = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Field of view (deg)",
      description = "A pinhole camera's horizontal field of view.")
  String field_of_view = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Cells' range",
      description =
          "In the linear range a cell's output is a rate. In the plateau range it depends only on"
              + " the flow's directions, and lies from -1 to 1.",
      choices = {"linear", "plateau"})
  String range = "linear";

  @Parameter(
      required = false,
      persist = false,
      label = "Panorama's height (deg)",
      description =
          "The elevations that a panorama covers, about the horizon. Auto assumes square pixels, up"
              + " to 180.")
  String vertical_field = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Ground distance (0 to 1)",
      description =
          "The distance straight down relative to the sky's; 1 is a world without ground. Auto is"
              + " what explains the movie best.")
  String beta = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Plateau threshold (deg/s)",
      description =
          "Flow slower than this does not count in the plateau range. Auto is 0.02 px/frame.")
  String threshold = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable summary;

  @Override
  Runnable analyse(Job job) {
    SelfMotionAnalysis.Result result = SelfMotionAnalysis.run(job);
    numbers = Scale.dressSigned(result.traces().maps());
    table = Images.of(result.traces().table());
    summary = Images.of(result.summary());
    return () -> picture = FieldPictures.traces(name(), result);
  }
}
