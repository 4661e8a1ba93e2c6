package lobula.model.matched;

import org.jspecify.annotations.Nullable;

/**
 * The blowfly's tangential cells that the paper describes, with the axes of those of the right eye.
 * Its Table 1 prints the angles with the opposite signs to its maps and text, which these follow.
 */
@SuppressWarnings("ImmutableEnumChecker") // A Fit is a record of numbers.
public enum Neuron {
  VS4(new Fit(0.4, 0.9, 0.1, -26, 4), new Fit(0.4, 0.9, 0.1, -21, 5)),

  /**
   * The fitted plateau azimuths of VS5 and VS8 are illegible in the scanned paper; these are the
   * measured ones.
   */
  VS5(new Fit(0.5, 2.3, 0.5, -10, -2), null),
  VS6(new Fit(0.5, 2.3, 0.2, -5, 4), null),

  /** The paper gives only the axis, so the rest is VS6's. */
  VS7(new Fit(0.5, 2.3, 0.2, 30, -15), null),
  VS8(new Fit(0.5, 1.8, 0.6, 51, 9), new Fit(0.5, 1.1, 0.6, 37, 8)),
  VS9(new Fit(0.5, 1.4, 0.4, 40, 1), null),

  /**
   * The paper gives only the axis. A small ζ is needed for the ventral emphasis that it reports.
   */
  HX(new Fit(0.5, 0.3, 0.3, 135, 0), null);

  /** The axis is in degrees. The linear range does not use ν. */
  public record Fit(double beta, double zeta, double nu, double azimuth, double elevation) {}

  public enum Eye {
    RIGHT,
    LEFT;

    /** An eye sees its own side, and this many degrees past straight ahead. */
    private static final double OVERLAP = 15;

    public double side() {
      return this == RIGHT ? 1 : -1;
    }

    public boolean sees(double azimuth) {
      return side() * azimuth >= -OVERLAP || Math.abs(azimuth) == 180;
    }
  }

  private final Fit plateau;
  private final @Nullable Fit linear;

  Neuron(Fit plateau, @Nullable Fit linear) {
    this.plateau = plateau;
    this.linear = linear;
  }

  /** The paper has linear fits of two cells only. The others borrow their plateau's. */
  public Fit fit(MatchedFilter.Range range) {
    return range == MatchedFilter.Range.LINEAR && linear != null ? linear : plateau;
  }

  public boolean hasLinearFit() {
    return linear != null;
  }

  public MatchedFilter.Kind kind() {
    return this == HX ? MatchedFilter.Kind.TRANSLATION : MatchedFilter.Kind.ROTATION;
  }

  public String label() {
    return this == HX ? "Hx" : name();
  }

  MatchedFilter filter(Eye eye, MatchedFilter.Range range) {
    Fit fit = fit(range);
    return downward(
        new MatchedFilter(
            kind(),
            range,
            Sphere.ray(eye.side() * fit.azimuth, fit.elevation),
            fit.beta,
            fit.zeta,
            fit.nu),
        eye);
  }

  /** Gives a rotation filter the sense in which it prefers downward motion beside its own eye. */
  public static MatchedFilter downward(MatchedFilter filter, Eye eye) {
    boolean upward =
        filter.kind() == MatchedFilter.Kind.ROTATION
            && filter.flow(Sphere.ray(90 * eye.side(), 0)).getZ() > 0;
    return upward ? filter.about(filter.axis().negate()) : filter;
  }
}
