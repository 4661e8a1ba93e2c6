package lobula.command;

import ij.measure.ResultsTable;
import java.util.List;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.analysis.velocity.VelocitySettings;
import lobula.engine.store.Maps;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.Scale;
import lobula.picture.VelocityPictures;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.VelocityOptions;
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
    label = "Velocity Map",
    description =
        "Measures how fast and which way everything moves, in the image's own units, such as"
            + " micrometers per second.",
    attrs = {@Attr(name = Declaration.BASIC, value = "frame_interval pixel_size pool window")})
public final class VelocityMap extends MovieCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Vector grid (px, um)",
      description = "Distance between the points of the vector table.")
  String grid = "16px";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable vectors;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    VelocitySettings settings = VelocityOptions.read(options, movie);
    return job -> show(VelocityAnalysis.run(job, settings, Region.orWhole(rois, movie)), rois);
  }

  private Runnable show(VelocityAnalysis.Result result, List<Region> rois) {
    Maps maps = result.maps();
    Scale component = Scale.signed(maps, "vx", "vy");
    numbers =
        Scale.dress(
            Images.of(maps),
            component,
            component,
            Scale.magnitude(maps, "speed"),
            Scale.DIRECTION,
            Scale.UNIT);
    table = Images.of(result.summary());
    vectors = Images.of(result.vectors());
    return () -> picture = VelocityPictures.map(name(), result, rois);
  }
}
