package lobula.model.matched;

/**
 * The blowfly's tangential cells that the paper fitted, with the axes of those of the right eye.
 */
public enum Neuron {
  VS4(0.4, 0.9, 0.1, 26, -4),
  /**
   * The fitted azimuths of VS5 and VS8 are illegible in the scanned paper; these are the measured
   * ones.
   */
  VS5(0.5, 2.3, 0.5, 10, 2),
  VS6(0.5, 2.3, 0.2, 5, -4),
  VS8(0.5, 1.8, 0.6, -51, -9),
  VS9(0.5, 1.4, 0.4, -40, -1),
  /**
   * The paper gives only the axis. A small ζ is needed for the ventral emphasis that it reports.
   */
  HX(0.5, 0.3, 0.3, 135, 0);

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

  public final double beta;
  public final double zeta;
  public final double nu;
  public final double azimuth;
  public final double elevation;

  Neuron(double beta, double zeta, double nu, double azimuth, double elevation) {
    this.beta = beta;
    this.zeta = zeta;
    this.nu = nu;
    this.azimuth = azimuth;
    this.elevation = elevation;
  }

  public MatchedFilter.Kind kind() {
    return this == HX ? MatchedFilter.Kind.TRANSLATION : MatchedFilter.Kind.ROTATION;
  }

  public String label() {
    return this == HX ? "Hx" : name();
  }

  MatchedFilter filter(Eye eye, MatchedFilter.Range range) {
    return downward(
        new MatchedFilter(
            kind(), range, Sphere.ray(eye.side() * azimuth, elevation), beta, zeta, nu),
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
