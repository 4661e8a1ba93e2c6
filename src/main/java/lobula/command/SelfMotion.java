package lobula.command;

import ij.measure.ResultsTable;
import java.util.function.Function;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.picture.FieldPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Analyses;
import lobula.settings.Options;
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
    visible = false,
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
      label = Shared.PROJECTION_LABEL,
      description = Shared.PROJECTION_HELP,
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
              + " the flow's directions, and lies from -1 to 1. Only VS4 and VS8 have linear fits;"
              + " the other cells borrow their plateau's.",
      choices = {"linear", "plateau"})
  String range = "linear";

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

  @Parameter(
      required = false,
      persist = false,
      label = Shared.BACKGROUND_LABEL,
      description = Shared.BACKGROUND_HELP,
      choices = {AUTO, "keep", "remove"})
  String background = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.PAIRS_LABEL,
      description = Shared.PAIRS_HELP,
      choices = {AUTO, "yes", "no"})
  String pairs = AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Summary table")
  @Nullable ResultsTable summary;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    Function<Job, SelfMotionAnalysis.Result> analysis = Analyses.selfMotion(options, movie);
    return job -> show(analysis.apply(job));
  }

  private Runnable show(SelfMotionAnalysis.Result result) {
    numbers = Scale.dressSigned(result.traces().maps());
    table = Images.of(result.traces().table());
    summary = Images.of(result.summary());
    return () -> picture = FieldPictures.traces(name(), result);
  }
}
