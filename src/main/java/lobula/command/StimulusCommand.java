package lobula.command;

import java.util.List;
import java.util.stream.IntStream;
import lobula.io.image.Images;
import lobula.movie.Internal;
import lobula.movie.Movie;
import lobula.picture.ColorMap;
import lobula.picture.MoviePicture;
import lobula.picture.Scale;
import org.scijava.plugin.Parameter;

/** The options of generated movies. */
@Internal
public abstract class StimulusCommand extends CalibratedCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Width (px)",
      description =
          "Width of the movie. Auto is 256; 360 for a panorama, or that of your own image.")
  String width = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Height (px)",
      description =
          "Height of the movie. Auto is 256; in proportion for a panorama or camera, or that of"
              + " your own image.")
  String height = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Frames",
      description =
          "Length of the movie. Frames are computed when needed, so length costs no memory.")
  String frames = "100";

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
      label = "Photons per pixel",
      description =
          "Adds photon noise: the mean count of a pixel at the mean intensity, in one frame.")
  String photons = "off";

  @Parameter(
      required = false,
      persist = false,
      label = "Seed",
      description = "The same seed gives the same noise and texture.")
  String seed = "1";

  StimulusCommand() {}

  /** Makes the movie the command's result. There is nothing else to draw. */
  final Runnable show(String name, Movie movie) {
    Scale scale =
        Scale.spanning(
            ColorMap.GRAY,
            IntStream.range(0, 7)
                .map(i -> i * (movie.frames() - 1) / 7 + i % 4)
                .filter(t -> t < movie.frames())
                .mapToObj(movie::plane));
    return show(name, movie, scale);
  }

  final Runnable show(String name, Movie movie, Scale scale) {
    numbers = Scale.dress(Images.of(List.of("intensity"), List.of(movie)), scale);
    portrait = () -> MoviePicture.of(name, movie, scale, "intensity");
    return () -> {};
  }
}
