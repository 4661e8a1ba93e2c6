package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.analysis.velocity.frames.Mask;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Selections;
import lobula.picture.Scale;
import lobula.picture.VelocityPictures;
import lobula.run.Declaration;
import lobula.run.Output;
import lobula.settings.Analyses;
import lobula.settings.MaskOption;
import lobula.settings.Options;
import lobula.settings.ViewSettings;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** True speed and direction, in the image's units. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Velocity Map",
    description =
        "Measures how fast and which way everything moves, in the image's own units, such as"
            + " micrometers per second.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "frame_interval pixel_size pool window"),
      @Attr(name = Declaration.OMIT, value = "color_min"),
      @Attr(name = Declaration.ON_REQUEST, value = "derived trace plot profile profile_plot")
    })
public final class VelocityMap extends ViewCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Vector grid (px, um)",
      description = "Distance between the points of the vector table.")
  String grid = "16px";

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

  @Parameter(
      required = false,
      persist = false,
      label = "Profile line (x1,y1,x2,y2)",
      description =
          "Adds the velocity profile along a line with these ends, in pixels. A line selection, and"
              + " each line among the ROIs, gets one too.")
  String line = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Mask (ROI, file or window)",
      description =
          "The pixels that take no part, such as walls: selection, manager, x,y,width,height, a"
              + " .roi or .zip file, or an image that is not 0 there. A stack masks each frame by"
              + " itself.",
      style = "open")
  String mask = "none";

  @Parameter(type = ItemIO.OUTPUT, label = "Table of vectors")
  @Nullable ResultsTable vectors;

  @Parameter(type = ItemIO.OUTPUT, label = "Divergence, vorticity, shear")
  @Nullable ImagePlus derived;

  @Parameter(type = ItemIO.OUTPUT, label = "Trace table")
  @Nullable ResultsTable trace;

  @Parameter(type = ItemIO.OUTPUT, label = "Trace plot")
  @Nullable ImagePlus plot;

  @Parameter(type = ItemIO.OUTPUT, label = "Profile table")
  @Nullable ResultsTable profile;

  @Parameter(type = ItemIO.OUTPUT, label = "Profile plot, of a line", style = Output.ASKED_FOR)
  @Nullable ImagePlus profile_plot;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    Mask masked =
        MaskOption.read(
            options,
            movie,
            this::regions,
            (name, reader) -> MovieFiles.asMovie(name, monitor, reader));
    Selections marked = selections(options);
    List<Region> rois = marked.areas();
    Function<Job, VelocityAnalysis.Result> analysis =
        Analyses.velocityMap(options, movie, marked, masked);
    ViewSettings look = ViewSettings.read(options, ViewSettings.Measure.SPEED);
    return job -> show(job, analysis.apply(job), look, rois);
  }

  private Runnable show(
      Job job, VelocityAnalysis.Result result, ViewSettings look, List<Region> rois) {
    Maps maps = result.maps();
    Scale component = Scale.signed(maps, "vx", "vy").fixed(look);
    numbers =
        Scale.dress(
            Images.of(maps),
            component,
            component,
            Scale.magnitude(maps, "speed").fixed(look),
            Scale.DIRECTION,
            Scale.UNIT);
    table = Images.of(result.summary());
    vectors = Images.of(result.vectors());
    Maps more = result.derived();
    Scale rate = Scale.signed(more, "divergence", "vorticity");
    derived =
        Scale.dress(
            Images.of(more),
            rate,
            rate,
            Scale.magnitude(more, "shear"),
            Scale.magnitude(more, "mean_speed").fixed(look));
    trace = result.traces().map(traces -> Images.of(traces.table())).orElse(null);
    profile = result.profile().map(Images::of).orElse(null);
    return () -> {
      picture = VelocityPictures.map(view(job, look, result.windows(), rois), result);
      plot =
          result
              .traces()
              .map(traces -> VelocityPictures.traces(name(), traces, result.unit()))
              .orElse(null);
      profile_plot =
          result
              .profile()
              .map(rows -> VelocityPictures.profiles(name(), rows, result))
              .orElse(null);
    };
  }
}
