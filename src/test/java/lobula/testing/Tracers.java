package lobula.testing;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Gaussian spots about 1 high, carried by a known flow through a square frame.
 *
 * @param density spots in each pixel
 * @param sigma of a spot, in pixels
 * @param loss the share that leaves the plane in each frame, and enters elsewhere
 * @param diffusion each spot's random step, in pixels along each axis
 * @param band the height of the middle strip that holds them; 0 for everywhere
 */
public record Tracers(
    int side,
    int frames,
    double density,
    double sigma,
    double loss,
    double diffusion,
    double band) {
  private static final int MARGIN = 40;
  private static final int SUBSTEPS = 4;

  /** Rightward and upward, in px/frame, at a column, a row and a time. */
  public interface Flow {
    double[] at(double x, double y, double t);

    static Flow uniform(double speed, double degrees) {
      double[] velocity = {
        speed * Math.cos(Math.toRadians(degrees)), speed * Math.sin(Math.toRadians(degrees))
      };
      return (x, y, t) -> velocity;
    }

    /** This flow times a function of time. */
    default Flow paced(DoubleUnaryOperator pace) {
      return (x, y, t) -> {
        double[] velocity = at(x, y, t);
        double factor = pace.applyAsDouble(t);
        return new double[] {factor * velocity[0], factor * velocity[1]};
      };
    }
  }

  public static Tracers usual(int side) {
    return new Tracers(side, 60, 0.02, 1, 0, 0, 0);
  }

  public Tracers frames(int count) {
    return new Tracers(side, count, density, sigma, loss, diffusion, band);
  }

  public Tracers spots(double perPixel, double size) {
    return new Tracers(side, frames, perPixel, size, loss, diffusion, band);
  }

  public Tracers restless(double leaving, double step) {
    return new Tracers(side, frames, density, sigma, leaving, step, band);
  }

  public Tracers within(double height) {
    return new Tracers(side, frames, density, sigma, loss, diffusion, height);
  }

  /** A row-major plane for each frame. */
  public float[][] render(Flow flow, long seed) {
    Random random = new Random(seed);
    double span = side + 2 * MARGIN;
    double height = band > 0 ? band : span;
    float[][] movie = new float[frames][side * side];
    for (int spot = 0; spot < density * span * height; spot++) {
      double brightness = 0.5 + random.nextDouble();
      double x = 0;
      double y = 0;
      for (int t = 0; t < frames; t++) {
        if (t == 0 || random.nextDouble() < loss) {
          x = random.nextDouble() * span - MARGIN;
          y = (side - height) / 2 + random.nextDouble() * height;
        }
        draw(movie[t], x, y, brightness);
        for (int step = 0; step < SUBSTEPS; step++) {
          double now = t + (step + 0.5) / SUBSTEPS;
          double[] first = flow.at(x, y, now);
          double[] middle = flow.at(x + first[0] / SUBSTEPS / 2, y - first[1] / SUBSTEPS / 2, now);
          x += middle[0] / SUBSTEPS;
          y -= middle[1] / SUBSTEPS;
        }
        x = wrap(x + diffusion * random.nextGaussian());
        y = wrap(y + diffusion * random.nextGaussian());
      }
    }
    return movie;
  }

  private double wrap(double place) {
    double span = side + 2 * MARGIN;
    return place - span * Math.floor((place + MARGIN) / span);
  }

  private void draw(float[] plane, double x, double y, double brightness) {
    double reach = 4 * sigma;
    for (int row = (int) Math.max(0, y - reach); row <= Math.min(side - 1, y + reach); row++) {
      double down = brightness * Math.exp(-(row - y) * (row - y) / (2 * sigma * sigma));
      for (int column = (int) Math.max(0, x - reach);
          column <= Math.min(side - 1, x + reach);
          column++) {
        plane[row * side + column] +=
            (float) (down * Math.exp(-(column - x) * (column - x) / (2 * sigma * sigma)));
      }
    }
  }
}
