package lobula.command;

import java.util.List;
import java.util.function.Function;
import lobula.analysis.collator.MapAnalysis;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.picture.CollatorPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Analyses;
import lobula.settings.Options;
import lobula.settings.ViewSettings;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Where a movie's flow turns, spreads or converges. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Collator Map",
    description =
        "Finds vortices, sources and sinks, by placing a rotation and an expansion collator at"
            + " every position.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "input radius frame_interval window"),
      @Attr(name = Declaration.OMIT, value = "pool roi color_min" + ViewCommand.ARROWS)
    })
public final class CollatorMap extends CollatorCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Radius (px, um)",
      description =
          "Radius of each collator's field: about that of the vortices sought. Auto is an eighth of"
              + " the image's shorter side.")
  String radius = AUTO;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    Function<Job, MapAnalysis.Result> analysis = Analyses.collatorMap(options, movie);
    ViewSettings look = ViewSettings.read(options, ViewSettings.Measure.RESPONSE);
    return job -> show(job, analysis.apply(job), look);
  }

  private Runnable show(Job job, MapAnalysis.Result result, ViewSettings look) {
    numbers =
        Scale.dress(
            Images.of(result.maps()),
            CollatorPictures.scale(result, 0).fixed(look),
            CollatorPictures.scale(result, 1).fixed(look));
    table = Images.of(result.centers());
    return () ->
        picture = CollatorPictures.maps(view(job, look, result.windows(), List.of()), result);
  }
}
