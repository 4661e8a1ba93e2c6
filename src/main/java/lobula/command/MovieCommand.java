package lobula.command;

import ij.ImagePlus;
import ij.Prefs;
import java.util.List;
import java.util.Optional;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.Rois;
import lobula.io.image.Stacks;
import lobula.movie.InputException;
import lobula.movie.Internal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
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
          "Standard deviation of the Gaussian over which neighboring detectors are averaged. Larger"
              + " is smoother; 0 is the least. Auto is 6 px, or none for egelhaaf and higgins.")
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
      label = "Threads",
      description =
          "How many threads to use. The result does not depend on it. Auto is ImageJ's setting, or"
              + " every core in the shell.")
  String threads = AUTO;

  MovieCommand() {}

  /** Fills the outputs, and returns what draws the pictures. */
  abstract Runnable analyse(Job job);

  @Override
  final Runnable execute(Options options, Monitor monitor) {
    try (Job job = new Job(movie(options, monitor), options, monitor, Prefs.getThreads())) {
      return analyse(job);
    }
  }

  Movie movie(Options options, Monitor monitor) {
    return Stacks.movie(image(), options, monitor);
  }

  @Override
  Optional<String> source() {
    return Optional.of(image().getTitle());
  }

  /** The movie's name, for the titles of pictures. */
  final String name() {
    return FileNames.stem(image().getTitle());
  }

  /** The regions that {@code roi} names; empty for the whole image. */
  final List<Region> rois(Job job) {
    return Rois.read(job.options(), image(), job.monitor());
  }

  private ImagePlus image() {
    if (image == null) {
      throw new InputException("There is no movie to analyse. Open one first.");
    }
    return image;
  }
}
