package lobula.model.stimulus;

/**
 * A pattern in space, from -1 to 1. Sharp borders are averaged over one pixel, so that they can
 * move by less.
 */
public interface Profile {
  Profile UNIFORM = along -> 1;

  /** At a distance in pixels from the image's center. */
  double at(double along);

  /** The wavelength is in pixels, and the phase in cycles. */
  record Sine(double wavelength, double phase) implements Profile {
    @Override
    public double at(double along) {
      return Math.sin(2 * Math.PI * (along / wavelength + phase));
    }
  }

  record Square(double wavelength, double phase) implements Profile {
    @Override
    public double at(double along) {
      return wavelength
          * (triangle((along + 0.5) / wavelength + phase)
              - triangle((along - 0.5) / wavelength + phase));
    }

    /** The integral of a unit square wave. */
    private static double triangle(double cycles) {
      return Math.abs(cycles - Math.rint(cycles));
    }
  }

  /** The share of each pixel that a band of this width covers. */
  record Bar(double width) implements Profile {
    @Override
    public double at(double along) {
      return Math.max(0, Math.min(along + 0.5, width / 2) - Math.max(along - 0.5, -width / 2));
    }
  }
}
