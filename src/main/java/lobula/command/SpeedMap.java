package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.response.SpeedAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.Chart;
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

/** The response of nondirectional units, which grows with speed whatever the direction. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Speed Map",
    description =
        "Maps the response of nondirectional units, which grows with speed in any direction, and"
            + " compares the left half with the right.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "preset frame_interval neighbors pool window"),
      @Attr(
          name = Declaration.OMIT,
          value =
              "detector polarity inputs subtraction synaptic_scale gain tau2 color_min"
                  + ViewCommand.ARROWS)
    })
public final class SpeedMap extends UnitCommand {
  @Parameter(type = ItemIO.OUTPUT, label = "Trace plot")
  @Nullable ImagePlus plot;

  @Parameter(type = ItemIO.OUTPUT, label = "Summary table")
  @Nullable ResultsTable summary;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    Function<Job, SpeedAnalysis.Result> analysis = Analyses.speedMap(options, movie, rois);
    ViewSettings look = ViewSettings.read(options, ViewSettings.Measure.RESPONSE);
    return job -> show(job, analysis.apply(job), look, rois);
  }

  private Runnable show(
      Job job, SpeedAnalysis.Result result, ViewSettings look, List<Region> rois) {
    Maps maps = result.maps();
    Scale scale = Scale.signed(maps, SpeedAnalysis.CHANNEL).fixed(look);
    numbers = Scale.dress(Images.of(maps), scale);
    table = Images.of(result.traces().table());
    summary = Images.of(result.summary());
    return () -> {
      picture =
          view(job, look, result.windows(), rois)
              .values(maps, SpeedAnalysis.CHANNEL, scale, "nondirectional response");
      plot =
          Chart.of(
              name(), result.traces(), result.traces().names(), "mean nondirectional response");
    };
  }
}
