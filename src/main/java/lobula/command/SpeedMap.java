package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.List;
import lobula.analysis.response.SpeedAnalysis;
import lobula.analysis.response.SpeedSettings;
import lobula.engine.store.Maps;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.Chart;
import lobula.picture.MapPicture;
import lobula.picture.Pictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.PathwayOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The response of nondirectional units, which grows with speed whatever the direction. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Speed Map",
    description =
        "Maps the response of nondirectional units, which grows with speed in any direction, and"
            + " compares the left half with the right.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "preset frame_interval neighbors pool window"),
      @Attr(name = Declaration.OMIT, value = "inputs subtraction synaptic_scale gain tau2")
    })
public final class SpeedMap extends UnitCommand {
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus plot;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable summary;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    SpeedSettings settings = PathwayOptions.speed(options, movie);
    return job -> show(SpeedAnalysis.run(job, settings, Region.orWhole(rois, movie)), rois);
  }

  private Runnable show(SpeedAnalysis.Result result, List<Region> rois) {
    Maps maps = result.maps();
    Scale scale = Scale.signed(maps, SpeedAnalysis.CHANNEL);
    numbers = Scale.dress(Images.of(maps), scale);
    table = Images.of(result.traces().table());
    summary = Images.of(result.summary());
    return () -> {
      picture =
          Pictures.of(
              maps.times(),
              window ->
                  MapPicture.of(result.windows().title(name(), window), maps)
                      .values(
                          maps.plane(SpeedAnalysis.CHANNEL, window),
                          scale,
                          "nondirectional response")
                      .outline(rois),
              Color.BLACK);
      plot =
          Chart.of(
              name(), result.traces(), result.traces().names(), "mean nondirectional response");
    };
  }
}
