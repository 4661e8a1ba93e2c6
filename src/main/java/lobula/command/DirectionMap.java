package lobula.command;

import ij.ImagePlus;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.DirectionPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Analyses;
import lobula.settings.Options;
import lobula.settings.ViewSettings;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Which way everything in a movie moves, and how selectively. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Direction Map",
    description =
        "Maps which way everything in a movie moves, and how selectively a fly's detectors signal"
            + " it.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "preset frame_interval pool window"),
      @Attr(name = Declaration.OMIT, value = "color_min")
    })
public final class DirectionMap extends PathwayCommand {
  @Parameter(type = ItemIO.OUTPUT, label = "Histogram of directions")
  @Nullable ImagePlus histogram;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    Function<Job, DirectionAnalysis.Result> analysis = Analyses.directionMap(options, movie, rois);
    ViewSettings look = ViewSettings.read(options, ViewSettings.Measure.RESPONSE);
    return job -> show(job, analysis.apply(job), look, rois);
  }

  private Runnable show(
      Job job, DirectionAnalysis.Result result, ViewSettings look, List<Region> rois) {
    Maps maps = result.maps();
    Scale response = Scale.signed(maps, "horizontal", "vertical").fixed(look);
    numbers =
        Scale.dress(
            Images.of(maps),
            Scale.DIRECTION,
            Scale.magnitude(maps, "strength").fixed(look),
            Scale.UNIT,
            Scale.UNIT,
            response,
            response);
    table = Images.of(result.summary());
    return () -> {
      picture = DirectionPictures.map(view(job, look, result.windows(), rois), maps);
      histogram =
          DirectionPictures.histogram(
              name(), maps, result.windows(), Region.orWhole(rois, job.movie()));
    };
  }
}
