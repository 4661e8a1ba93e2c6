package lobula.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lobula.analysis.experiment.TuningExperiment;
import lobula.analysis.experiment.TuningSettings;
import lobula.engine.store.Surface;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.picture.SurfacePictures;
import lobula.picture.TuningPictures;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.TuningOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Sweeps a stimulus or the pathway, and compares the simulation with its closed form. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Tuning Curves",
    description =
        "Sweeps one or two properties of a stimulus or of the pathway, runs the real detectors, and"
            + " draws the closed form over the points.",
    attrs = {
      @Attr(
          name = Declaration.BASIC,
          value = "preset detector signal measure pattern sweep from to sweep2"),
      @Attr(
          name = Declaration.OMIT,
          value =
              "first_frame last_frame stabilize axes series image window pool roi channel slice"
                  + " settle pixel_size drift"
                  + ViewCommand.MAP)
    })
public final class TuningCurves extends UnitCommand {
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
        "nondirectional"
      })
  String signal = Shared.SIGNAL;

  @Parameter(
      required = false,
      persist = false,
      label = "Measure",
      description =
          "The first four are of the detector. sensitivity is the sampling units' summed, rectified"
              + " response, and absolute-sensitivity the same on the blowfly's own scale, which"
              + " falls in dim light. crossover is where the fly's response reverses as light dims,"
              + " and movement-spectrum the power of a displacement behind its lens.",
      choices = {
        "mean",
        "f1",
        "f2",
        "selectivity",
        "sensitivity",
        "absolute-sensitivity",
        "strongest-unit",
        "crossover",
        "movement-spectrum"
      })
  String measure = "mean";

  @Parameter(
      required = false,
      persist = false,
      label = "Pattern",
      description =
          "The stimulus. Responses to counterphase and bars are summed over space. random is"
              + " drifting white noise, with defaults that show the best spacing.",
      choices = {"drifting", "counterphase", "field-flicker", "bar", "random"})
  String pattern = "drifting";

  @Parameter(
      required = false,
      persist = false,
      label = "Sweep",
      description = "What varies along the plot. Auto suits the measure and the pattern.",
      choices = {
        AUTO,
        "direction",
        "speed",
        "temporal-frequency",
        "wavelength",
        "spatial-frequency",
        "contrast",
        "bar-width",
        "luminance",
        "spacing",
        "gain",
        "displacement",
        "dimness"
      })
  String sweep = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "From (with its unit)",
      description =
          "The sweep's first value, such as 0.5Hz or 4px. Spatial frequencies are in cycles per"
              + " degree if a degree is known, or else per pixel.")
  String from = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "To (with its unit)",
      description = "The sweep's last value.")
  String to = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second sweep",
      description = "What varies from curve to curve, or up a contour plot.",
      choices = {
        "none",
        "direction",
        "speed",
        "temporal-frequency",
        "wavelength",
        "spatial-frequency",
        "contrast",
        "bar-width",
        "luminance",
        "spacing",
        "gain",
        "displacement"
      })
  String sweep2 = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Steps",
      description = "How many values the sweep takes. Auto is 25, or 11 of dimness.")
  String steps = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Scale",
      description = "Whether the values are evenly spaced or in equal ratios.",
      choices = {AUTO, "linear", "log"})
  String scale = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second from (with its unit)",
      description = "The second sweep's first value.")
  String from2 = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second to (with its unit)",
      description = "The second sweep's last value.")
  String to2 = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second steps",
      description = "How many values the second sweep takes. Auto is 4.")
  String steps2 = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second scale",
      description = "Whether its values are evenly spaced or in equal ratios.",
      choices = {AUTO, "linear", "log"})
  String scale2 = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Plot",
      description = "Auto is polar for direction, and contour for more than 8 second steps.",
      choices = {AUTO, "line", "log-line", "polar", "contour"})
  String plot = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Direction (deg)",
      description = "Of the stimulus, counterclockwise from rightward.")
  String direction = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Wavelength (px, deg)",
      description = "Of the grating. Auto is eight spacings.")
  String wavelength = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Temporal frequency (Hz)",
      description =
          "Held while other things vary, unless the speed is given or swept. Auto is 1 Hz.")
  String temporal_frequency = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Speed (px/s, deg/s)",
      description = "If given, it is held in place of the temporal frequency.")
  String speed = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.CONTRAST_LABEL,
      description = Shared.CONTRAST_HELP)
  String contrast = Shared.CONTRAST;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.MEAN_LABEL,
      description = Shared.MEAN_HELP)
  String mean = Shared.MEAN;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.BAR_WIDTH_LABEL,
      description = Shared.BAR_WIDTH_HELP)
  String bar_width = Shared.BAR_WIDTH;

  @Parameter(
      required = false,
      persist = false,
      label = "Displacement (deg)",
      description = "For the movement spectrum: the size of the pattern's jumps.")
  String displacement = "10deg";

  @Parameter(
      required = false,
      persist = false,
      label = "Displacements",
      description = "Whether the jumps scatter as a Gaussian of that size, or all have it.",
      choices = {"gaussian", "fixed"})
  String displacements = "gaussian";

  /** Only the clock is taken from it: each point of the sweep makes a movie of its own. */
  @Override
  Movie movie(Options options, Monitor monitor) {
    return Movie.generated(1, 1, 1, Calibration.NONE.withFrameInterval(0.01), t -> new float[1]);
  }

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    TuningSettings settings = TuningOptions.read(options);
    return job -> show(TuningExperiment.run(settings, job.workers(), monitor), settings.style());
  }

  @Override
  protected boolean analysesAMovie() {
    return false;
  }

  @Override
  protected Optional<String> source() {
    return Optional.empty();
  }

  private Runnable show(TuningExperiment.Result result, TuningSettings.Style style) {
    List<Surface> surfaces =
        result.series().stream()
            .flatMap(series -> Stream.of(series.simulated(), series.closedForm()))
            .toList();
    numbers = SurfacePictures.numbers(surfaces);
    table = Images.of(Surface.table(surfaces));
    return () -> picture = TuningPictures.of(result, style);
  }
}
