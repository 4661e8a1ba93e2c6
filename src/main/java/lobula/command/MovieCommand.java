package lobula.command;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lobula.analysis.registration.Stabilizer;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.Images;
import lobula.io.image.Origin;
import lobula.io.image.PlaneChoice;
import lobula.io.image.Provenance;
import lobula.io.image.Rois;
import lobula.io.image.Stacks;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.movie.Internal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Selections;
import lobula.movie.UsageException;
import lobula.picture.MovieOverlay;
import lobula.run.Output;
import lobula.settings.AxesOption;
import lobula.settings.MovieOptions;
import lobula.settings.Options;
import lobula.settings.Reading;
import lobula.settings.RoiChoice;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that analyses a movie, and the options that say which part of it. */
@Internal
public abstract class MovieCommand extends CalibratedCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Movie",
      description = "A stack or hyperstack. It is not changed.")
  @Nullable ImagePlus image;

  @Parameter(
      required = false,
      persist = false,
      label = "Window (frames, s)",
      description = "Gives one map for each stretch of this length, such as 20frames or 0.5s.")
  String window = "all";

  @Parameter(
      required = false,
      persist = false,
      label = "Pooling sigma (px, um)",
      description =
          "Standard deviation of the Gaussian over which neighboring pixels or detectors are"
              + " averaged. Larger is smoother; 0 is the least. Auto is 6 px, unless the chosen"
              + " model has its own; in Direction Tuning it is 1.5 px.")
  String pool = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "ROI",
      description =
          "What the tables describe: none, selection, manager (each ROI of the ROI Manager), a"
              + " rectangle in pixels as x,y,width,height, or a .roi or .zip file. Auto is the"
              + " selection, if there is one.")
  String roi = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Channel",
      description =
          "The channel to analyse, from 1. Auto is the one on display, or the first of a file.")
  String channel = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Slice",
      description =
          "The z slice to analyse, from 1, where there are both slices and frames. Auto is the one"
              + " on display, or the first of a file.")
  String slice = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Axes (such as TC2)",
      description =
          "What the planes are, if the file does not say or is wrong: T, Z and C from the slowest"
              + " to the fastest as in NumPy, with sizes. T makes all of them time, and TC2 is two"
              + " channels in turn.")
  String axes = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.SERIES_LABEL,
      description = Shared.SERIES_HELP)
  String series = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "First frame (number, s)",
      description =
          "Where the analysis starts: a frame's number from 1, or a time such as 1.5s. Tables keep"
              + " the movie's own frame numbers and times.")
  String first_frame = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Last frame (number, s)",
      description = "Where it ends, likewise. Auto is the end of the movie.")
  String last_frame = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Stabilize",
      description =
          "Takes out the shift of the whole field, as from a shaking or drifting stage, and gives"
              + " it as the table drift. Leave it off if that shift is the motion that you want.",
      choices = {"no", "yes"})
  String stabilize = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Threads",
      description =
          "How many threads to use. The result does not depend on it. Auto is ImageJ's setting, or"
              + " every core in the shell.")
  String threads = AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Drift, if stabilized", style = Output.ASKED_FOR)
  @Nullable ResultsTable drift;

  /** Which of the image's planes are the movie; known once the options are read. */
  private @Nullable PlaneChoice chosen;

  MovieCommand() {}

  /** Fills the outputs. */
  interface Analysis {
    /** Returns what draws the pictures. */
    Runnable run(Job job);
  }

  /** Reads the analysis's own options. */
  abstract Analysis plan(Options options, Movie movie, Monitor monitor);

  @Override
  protected final Work plan(Options options, Monitor monitor) {
    Movie movie = MovieOptions.chosen(options, movie(options, monitor));
    int count = MovieOptions.threads(options, Prefs.getThreads());
    Analysis analysis = plan(options, movie, monitor);
    return MovieOptions.stabilize(options)
        ? () ->
            Stabilizer.run(movie, monitor, count, analysis::run, table -> drift = Images.of(table))
        : () -> Job.run(movie, monitor, count, analysis::run);
  }

  Movie movie(Options options, Monitor monitor) {
    ImagePlus input = image();
    Axes planes = Stacks.axes(input);
    if (options.has("axes")) {
      planes =
          AxesOption.read(
              options, Axes.of(input.getNChannels(), input.getNSlices(), input.getNFrames()));
    } else {
      Stacks.doubtAxes(input, monitor);
    }
    if (Origin.of(input).series() > 0
        && options.has("series")
        && Reading.of(options).series() != Origin.of(input).series()) {
      throw new UsageException(
          "series is "
              + options.text("series")
              + ", but the open movie is series "
              + Origin.of(input).series()
              + ". Open the other one with Open Video.");
    }
    boolean restated = options.has("axes");
    options
        .describe(
            "axes",
            planes
                .order()
                .replace(planes.slices() > 1 ? " " : "Z", "")
                .replace(planes.channels() > 1 ? " " : "C", ""))
        .describe("series", "this one");
    Provenance.of(input)
        .filter(Provenance::isDrawing)
        .ifPresent(
            made ->
                options.note(made.describe(input) + " If you meant its movie, select that first."));
    chosen =
        new PlaneChoice(
            planes,
            MovieOptions.position(
                options, "channel", restated ? 1 : input.getC(), planes.channels()),
            MovieOptions.position(options, "slice", restated ? 1 : input.getZ(), planes.slices()));
    return Stacks.movie(input, planes, chosen.channel(), chosen.slice(), monitor);
  }

  final MovieOverlay overlay(Monitor monitor) {
    return new MovieOverlay(
        image(), (roi, frame) -> requireNonNull(chosen).place(roi, image(), frame), monitor);
  }

  @Override
  protected boolean analysesAMovie() {
    return true;
  }

  @Override
  protected Optional<String> source() {
    return Optional.of(image().getTitle());
  }

  /** The movie's name, for the titles of pictures. */
  final String name() {
    return FileNames.stem(image().getTitle());
  }

  /** The regions that {@code roi} names; empty for the whole image. */
  final List<Region> rois(Options options) {
    Roi selection = image().getRoi();
    if (!options.has("roi") && selection != null && !selection.isArea()) {
      options.note("The selection is not an area, so the whole image is used.");
    }
    noteSavedSelection(options);
    return regions(RoiChoice.read(options, selection != null && selection.isArea()));
  }

  /** The regions of any choice. */
  final List<Region> regions(RoiChoice choice) {
    return Rois.read(choice, image());
  }

  /** The same as {@link #rois} for an analysis that takes lines too. */
  final Selections selections(Options options) {
    Roi selection = image().getRoi();
    // A line that has only been clicked has no length.
    boolean drawn =
        selection != null
            && selection.isLine()
            && selection.getFloatWidth() + selection.getFloatHeight() > 2;
    return drawn || options.has("roi")
        ? Rois.withLines(RoiChoice.read(options, drawn), image())
        : new Selections(rois(options), List.of());
  }

  /** Nobody sees it in the shell or in a batch. */
  private void noteSavedSelection(Options options) {
    Roi saved = Origin.of(image()).selection();
    if (!options.has("roi") && saved != null && saved.isArea() && saved.equals(image().getRoi())) {
      options.note(
          "The file was saved with a selection, and the tables describe only that. Set roi=none for"
              + " the whole image.");
    }
  }

  @Override
  protected List<Path> files() {
    return image == null ? List.of() : Origin.of(image).files();
  }

  private ImagePlus image() {
    if (image == null) {
      throw new InputException("There is no movie to analyse. Open one first.");
    }
    return image;
  }
}
