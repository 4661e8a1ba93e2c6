package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.Scale;
import lobula.picture.SpectrumPictures;
import lobula.run.Declaration;
import lobula.run.Output;
import lobula.settings.Analyses;
import lobula.settings.Options;
import lobula.settings.ViewSettings;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The dominant frequency of each pixel, and the spectrum of the image or its ROIs. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Power Spectrum",
    description =
        "Finds the frequency at which each pixel beats, such as a ciliary beat frequency, and plots"
            + " the spectrum.",
    attrs = {
      @Attr(
          name = Declaration.BASIC,
          value = "signal frame_interval min_frequency max_frequency window"),
      @Attr(name = Declaration.OMIT, value = "pool" + ViewCommand.ARROWS),
      @Attr(name = Declaration.ON_REQUEST, value = "histogram histogram_plot")
    })
public final class PowerSpectrum extends UnitCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Signal",
      description =
          "intensity is the pixels as they are, and needs no preset. The others are detector"
              + " responses.",
      choices = {
        "intensity",
        "horizontal",
        "vertical",
        "rightward",
        "leftward",
        "upward",
        "downward",
        "nondirectional"
      })
  String signal = "intensity";

  @Parameter(
      required = false,
      persist = false,
      label = "Lowest frequency (Hz)",
      description =
          "Start of the band in which peaks are sought. Auto is three cycles in a segment, which"
              + " keeps bleaching out.")
  String min_frequency = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Highest frequency (Hz)",
      description = "End of the band. Auto is half the frame rate.")
  String max_frequency = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Fundamental (Hz)",
      description =
          "A known stimulus frequency. Adds the mean, the amplitudes f1 and f2, and the share of"
              + " higher harmonics, over whole cycles after the first.")
  String fundamental = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Peak to report",
      description =
          "A wide stroke has most of its power in harmonics. fundamental traces them back to the"
              + " beat; strongest takes the highest peak as it is, as do detector signals and a"
              + " known fundamental.",
      choices = {"fundamental", "strongest"})
  String peak = "fundamental";

  @Parameter(
      required = false,
      persist = false,
      label = "Segment (frames, s)",
      description =
          "Length of the segments whose spectra are averaged. Longer resolves finer; shorter is"
              + " less noisy. Auto is the movie or the window, up to 512 frames.")
  String segment = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Taper",
      description = "The weighting of each segment. hann keeps a strong peak from leaking far.",
      choices = {"hann", "none"})
  String taper = "hann";

  @Parameter(
      required = false,
      persist = false,
      label = "Detrend",
      description = "The curve that is fitted to each segment and subtracted.",
      choices = {"quadratic", "linear", "mean"})
  String detrend = "quadratic";

  @Parameter(
      required = false,
      persist = false,
      label = "False alarms (0 to 1)",
      description =
          "The share of pure-noise pixels that may pass as having a peak. 1 masks no peak.")
  String false_alarms = "0.002";

  @Parameter(
      required = false,
      persist = false,
      label = "Also give the full stack",
      description = "Adds a stack with the power of each pixel at each frequency.",
      choices = {"no", "yes"})
  String full_stack = "no";

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum table")
  @Nullable ResultsTable spectrum;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum image")
  @Nullable ImagePlus spectrum_image;

  @Parameter(type = ItemIO.OUTPUT, label = "Full stack, if asked for", style = Output.ASKED_FOR)
  @Nullable ImagePlus stack;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum plot")
  @Nullable ImagePlus plot;

  @Parameter(type = ItemIO.OUTPUT, label = "Histogram table")
  @Nullable ResultsTable histogram;

  @Parameter(type = ItemIO.OUTPUT, label = "Histogram plot")
  @Nullable ImagePlus histogram_plot;

  @Parameter(type = ItemIO.OUTPUT, label = "Time plot, of windows", style = Output.ASKED_FOR)
  @Nullable ImagePlus time_plot;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    Function<Job, SpectrumAnalysis.Result> analysis = Analyses.powerSpectrum(options, movie, rois);
    ViewSettings look = ViewSettings.read(options, ViewSettings.Measure.FREQUENCY);
    return job -> show(job, analysis.apply(job), look, rois);
  }

  private Runnable show(
      Job job, SpectrumAnalysis.Result result, ViewSettings look, List<Region> rois) {
    Maps maps = result.maps();
    numbers =
        Scale.dress(
            Images.of(maps),
            maps.channels().stream()
                .map(
                    channel ->
                        switch (channel) {
                          case "frequency" -> SpectrumPictures.frequencies(maps).fixed(look);
                          case "phase" -> Scale.DIRECTION;
                          case "mean" -> Scale.signed(maps, channel);
                          default -> Scale.magnitude(maps, channel);
                        })
                .toArray(Scale[]::new));
    table = Images.of(result.summary());
    spectrum = Images.of(result.spectra());
    histogram = Images.of(result.histogram());
    Maps spectra = result.spectrumImage();
    spectrum_image =
        Scale.dress(
            Images.of(spectra),
            Scale.magnitude(spectra, "power"),
            Scale.magnitude(spectra, "power_of_mean"));
    Maps all = result.stack();
    if (all != null) {
      Calibration bins = spectra.calibration();
      stack =
          Scale.dress(
              Images.of(all, bin -> Decimal.format(bin * bins.pixelWidth(), 6) + " " + bins.unit()),
              Scale.magnitude(maps, "power"));
    }
    return () -> {
      picture = SpectrumPictures.maps(view(job, look, result.windows(), rois), result);
      histogram_plot = SpectrumPictures.histogram(name(), result);
      time_plot = result.windows().count() > 1 ? SpectrumPictures.overTime(name(), result) : null;
      plot = SpectrumPictures.plot(name(), result);
    };
  }
}
