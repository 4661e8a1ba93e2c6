package lobula.model.stimulus;

/**
 * A disc on a collision course, whose angular radius is atan((l/v)/(t_c - t)) (Gabbiani et al.
 * 1999). From the collision on it stays at 90°. Times are in frames.
 *
 * @param sizeToSpeed l/v: its radius over the speed of its approach
 * @param sign 1 for a light disc, and -1 for a dark one
 */
public record LoomingDisc(double sizeToSpeed, double collision, double pixelsPerDegree, int sign)
    implements PatternMovie.Pattern {
  @Override
  public float[] plane(Screen screen, int t) {
    double radius =
        pixelsPerDegree * Math.toDegrees(Math.atan2(sizeToSpeed, Math.max(0, collision - t)));
    Profile disc = new Profile.Bar(2 * radius);
    float[] plane = new float[screen.width() * screen.height()];
    for (int row = 0; row < screen.height(); row++) {
      for (int column = 0; column < screen.width(); column++) {
        plane[row * screen.width() + column] =
            (float)
                (sign
                    * disc.at(
                        Math.hypot(
                            column - (screen.width() - 1) / 2.0,
                            row - (screen.height() - 1) / 2.0)));
      }
    }
    return plane;
  }
}
