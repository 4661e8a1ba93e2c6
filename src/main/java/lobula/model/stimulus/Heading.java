package lobula.model.stimulus;

/**
 * A direction on a screen. Along a row or column its sine and cosine are exact, so that borders
 * stay on the pixels'.
 */
record Heading(Screen screen, double degrees) {
  double cos() {
    return Math.abs(degrees % 180) == 90 ? 0 : Math.cos(Math.toRadians(degrees));
  }

  double sin() {
    return degrees % 180 == 0 ? 0 : Math.sin(Math.toRadians(degrees));
  }

  /** From the corner at which it enters the screen to that at which it leaves, in pixels. */
  double length() {
    return Math.abs(cos()) * screen.width() + Math.abs(sin()) * screen.height();
  }

  /** The plane of a profile over the distance along it, from the screen's center. */
  float[] draw(Profile profile) {
    double cos = cos();
    double sin = sin();
    float[] plane = new float[screen.width() * screen.height()];
    for (int row = 0; row < screen.height(); row++) {
      double start = ((screen.height() - 1) / 2.0 - row) * sin - (screen.width() - 1) / 2.0 * cos;
      for (int column = 0; column < screen.width(); column++) {
        plane[row * screen.width() + column] = (float) profile.at(start + column * cos);
      }
    }
    return plane;
  }
}
