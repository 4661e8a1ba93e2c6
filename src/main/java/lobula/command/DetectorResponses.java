package lobula.command;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.response.ResponseAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.io.image.ShownTrials;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.Chart;
import lobula.picture.ColorMap;
import lobula.picture.MoviePicture;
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

/** The response of a detector at every pixel and frame. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Detector Responses",
    description =
        "Gives the response of a motion detector, or of one subunit, at every pixel and frame.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "signal preset detector polarity frame_interval"),
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "window pool picture" + ViewCommand.MAP)
    })
public final class DetectorResponses extends UnitCommand {
  @Parameter(
      required = false,
      persist = false,
      label = Shared.SIGNAL_LABEL,
      description = Shared.SIGNAL_HELP,
      choices = {
        "horizontal",
        "vertical",
        "rightward",
        "leftward",
        "upward",
        "downward",
        "nondirectional",
        "intensity"
      })
  String signal = Shared.SIGNAL;

  @Parameter(type = ItemIO.OUTPUT, label = "Trace plot")
  @Nullable ImagePlus plot;

  @Parameter(type = ItemIO.OUTPUT, label = "Summary table")
  @Nullable ResultsTable summary;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    Function<Job, ResponseAnalysis.Result> analysis =
        Analyses.detectorResponses(options, movie, rois);
    return job -> show(analysis.apply(job));
  }

  private Runnable show(ResponseAnalysis.Result result) {
    Maps maps = result.maps();
    String channel = maps.channels().get(0);
    Scale scale =
        result.signed()
            ? Scale.signed(maps, channel)
            : Scale.spanning(
                ColorMap.SEQUENTIAL,
                Arrays.stream(maps.someTimes(16)).mapToObj(t -> maps.plane(channel, t)));
    numbers = Scale.dress(Images.of(maps), scale);
    ShownTrials.pass(requireNonNull(image), numbers);
    table = Images.of(result.traces().table());
    summary = Images.of(result.summary());
    portrait =
        () ->
            MoviePicture.of(
                name(),
                Movie.generated(
                    maps.width(),
                    maps.height(),
                    maps.times(),
                    maps.calibration(),
                    t -> maps.plane(channel, t)),
                scale,
                channel);
    return () ->
        plot =
            Chart.of(
                name() + ": " + channel, result.traces(), List.of("response"), "mean response");
  }
}
