package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.List;
import lobula.movie.Calibration;
import lobula.movie.Movie;

/** A still picture of a movie: its middle frame, beside its middle row over time. */
public final class MoviePicture {
  private static final int MOST_FRAMES = 256;

  private MoviePicture() {}

  public static ImagePlus of(String name, Movie movie, Scale scale, String label) {
    int middle = movie.frames() / 2;
    int frames = Math.min(MOST_FRAMES, movie.frames());
    int row = movie.height() / 2;
    float[] slice = new float[frames * movie.width()];
    for (int t = 0; t < frames; t++) {
      System.arraycopy(
          movie.plane(t), row * movie.width(), slice, t * movie.width(), movie.width());
    }
    Calibration calibration = movie.calibration();
    MapPicture frame =
        MapPicture.of(name + ", frame " + (middle + 1), movie.width(), movie.height(), calibration)
            .values(movie.plane(middle), scale, label);
    MapPicture overTime =
        new MapPicture(
                "The middle row over time",
                movie.width(),
                frames,
                Axis.x(movie.width(), calibration),
                Axis.time(frames, calibration),
                0.8,
                MapPicture.SIDE)
            .values(slice, scale, label);
    return Pictures.panels(
        2, List.of(Pictures.of(frame, Color.WHITE), Pictures.of(overTime, Color.WHITE)));
  }
}
