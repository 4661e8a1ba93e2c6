package lobula.model.stimulus;

import java.util.function.Function;
import java.util.function.IntFunction;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/**
 * Dots, noise or a still image carried by a {@link Flow}.
 *
 * @param vx the true rightward velocity, in the movie's units
 * @param vy the true upward velocity
 */
public record FlowMovie(Movie movie, Movie vx, Movie vy) {
  /** Zoomed further than this, a picture has either no detail left or only aliases. */
  private static final double MAX_ZOOM = 8;

  public static FlowMovie ofImage(Screen screen, Flow flow, Texture image) {
    return of(screen, flow, screen.show(image.mean(Math::abs), warped(screen, flow, image)));
  }

  private static FlowMovie of(Screen screen, Flow flow, Movie movie) {
    double scale = screen.calibration().pixelWidth() / screen.calibration().timeStep();
    Function<Boolean, Movie> velocity =
        upward ->
            Movie.generated(
                screen.width(),
                screen.height(),
                screen.frames(),
                screen.calibration(),
                t -> flow.velocity(screen, t, upward, scale));
    return new FlowMovie(movie, velocity.apply(false), velocity.apply(true));
  }

  /** Dots, or else noise. {@code grain} is their σ in pixels. */
  public static FlowMovie generated(
      Screen screen, Flow flow, boolean dots, double mean, double contrast, double grain) {
    IntFunction<float[]> pattern =
        dots
            ? new Dots(screen, flow, grain)::plane
            : warped(
                screen,
                flow,
                Texture.noise(screen.width() + 256, screen.height() + 256, grain, screen.seed()));
    return of(
        screen,
        flow,
        screen.show(
            mean,
            t -> {
              float[] plane = pattern.apply(t);
              for (int i = 0; i < plane.length; i++) {
                // Dots cover about a sixth of the field; noise is clipped at three standard
                // deviations.
                double s = dots ? 6 * plane[i] - 1 : Math.max(-1, Math.min(1, plane[i] / 3));
                plane[i] = (float) (mean * (1 + contrast * s));
              }
              return plane;
            }));
  }

  /** The first frame shows the middle of the texture as it is. */
  private static IntFunction<float[]> warped(Screen screen, Flow flow, Texture texture) {
    double longest =
        flow.frequency() == 0
            ? screen.frames() - 1
            : Math.min(screen.frames() - 1, 1 / (2 * Math.PI * flow.frequency()));
    double zoom = Math.exp(Math.abs(flow.expansion()) * longest);
    if (zoom > MAX_ZOOM) {
      throw new UsageException(
          "The texture would be zoomed "
              + Decimal.brief(zoom)
              + " times, and the limit is "
              + Decimal.brief(MAX_ZOOM)
              + ". Use a lower rate, fewer frames, an oscillation, or texture=dots.");
    }
    int left = (texture.width() - screen.width()) / 2;
    int top = (texture.height() - screen.height()) / 2;
    return t -> {
      Flow.Move back = flow.after(-flow.progress(t));
      // A shrunken texture is averaged over each pixel, against aliasing.
      int samples = Math.max(1, (int) Math.round(Math.hypot(back.cos(), back.sin())));
      float[] plane = new float[screen.width() * screen.height()];
      for (int row = 0; row < screen.height(); row++) {
        for (int column = 0; column < screen.width(); column++) {
          double sum = 0;
          for (int j = 0; j < samples; j++) {
            for (int i = 0; i < samples; i++) {
              double x = column + (i + 0.5) / samples - 0.5;
              double y = row + (j + 0.5) / samples - 0.5;
              sum += texture.at(left + back.column(x, y), top + back.row(x, y));
            }
          }
          plane[row * screen.width() + column] = (float) (sum / samples / samples);
        }
      }
      return plane;
    };
  }
}
