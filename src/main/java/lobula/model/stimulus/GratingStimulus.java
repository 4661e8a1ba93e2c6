package lobula.model.stimulus;

import java.util.function.DoubleBinaryOperator;
import lobula.movie.Movie;

/**
 * The one-dimensional patterns of fly vision: mean·(1 + contrast·s), where s is a {@link Motion}
 * seen through an aperture.
 *
 * @param direction in degrees counterclockwise from rightward
 */
public record GratingStimulus(
    Screen screen,
    double direction,
    double mean,
    double contrast,
    Motion motion,
    Aperture aperture) {
  /** A centered slit across the direction, or a disc; {@code size} is in pixels. */
  public record Aperture(Shape shape, double size) {
    public static final Aperture NONE = new Aperture(Shape.NONE, 0);

    public enum Shape {
      NONE,
      SLIT,
      ROUND
    }

    double at(double along, double across) {
      return shape == Shape.NONE
          ? 1
          : new Profile.Bar(size).at(shape == Shape.SLIT ? along : Math.hypot(along, across));
    }
  }

  public Movie movie() {
    return screen.show(mean, this::plane);
  }

  float[] plane(int t) {
    double cos = new Heading(screen, direction).cos();
    double sin = new Heading(screen, direction).sin();
    DoubleBinaryOperator s = motion.at(t, this);
    float[] plane = new float[screen.width() * screen.height()];
    for (int row = 0; row < screen.height(); row++) {
      double y = (screen.height() - 1) / 2.0 - row;
      for (int column = 0; column < screen.width(); column++) {
        double x = column - (screen.width() - 1) / 2.0;
        double along = x * cos + y * sin;
        double across = y * cos - x * sin;
        plane[row * screen.width() + column] =
            (float)
                (mean
                    * (1 + contrast * aperture.at(along, across) * s.applyAsDouble(along, across)));
      }
    }
    return plane;
  }

  /** From the center to the farthest corner, along the direction. */
  double halfAlong() {
    return new Heading(screen, direction).length() / 2;
  }

  double halfAcross() {
    return new Heading(screen, direction + 90).length() / 2;
  }
}
