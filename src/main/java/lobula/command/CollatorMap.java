package lobula.command;

import lobula.analysis.collator.CollatorMapSettings;
import lobula.analysis.collator.MapAnalysis;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.picture.CollatorPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.CollatorOptions;
import lobula.settings.Options;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Where a movie's flow turns, spreads or converges. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Collator Map",
    description =
        "Finds vortices, sources and sinks, by placing a rotation and an expansion collator at"
            + " every position.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "input radius frame_interval window"),
      @Attr(name = Declaration.OMIT, value = "pool roi")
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
    CollatorMapSettings settings = CollatorOptions.map(options, movie);
    return job -> show(MapAnalysis.run(job, settings));
  }

  private Runnable show(MapAnalysis.Result result) {
    numbers =
        Scale.dress(
            Images.of(result.maps()),
            CollatorPictures.scale(result, 0),
            CollatorPictures.scale(result, 1));
    table = Images.of(result.centers());
    return () -> picture = CollatorPictures.maps(name(), result);
  }
}
