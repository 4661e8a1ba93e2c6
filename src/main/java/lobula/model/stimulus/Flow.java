package lobula.model.stimulus;

/**
 * A flow in the image plane, in columns and rows: a spiral about a center, or a translation. The
 * spiral's local speed is its rate times the distance from the center (Douglass &amp; Strausfeld
 * 2000).
 *
 * @param expansion per frame
 * @param rotation counterclockwise, in radians per frame
 * @param right speed of translation, in px/frame
 * @param frequency in cycles per frame, at which the flow swings as a cosine; 0 is steady
 */
public record Flow(
    double centerX,
    double centerY,
    double expansion,
    double rotation,
    double right,
    double up,
    double frequency) {

  /** How many frames' worth of steady flow have passed by frame t. */
  double progress(double t) {
    return frequency == 0 ? t : Math.sin(2 * Math.PI * frequency * t) / (2 * Math.PI * frequency);
  }

  /** Where each point goes in that many frames of steady flow. */
  Move after(double frames) {
    double scale = Math.exp(expansion * frames);
    return new Move(
        this, scale * Math.cos(rotation * frames), scale * Math.sin(rotation * frames), frames);
  }

  record Move(Flow flow, double cos, double sin, double frames) {
    double column(double x, double y) {
      return flow.centerX
          + cos * (x - flow.centerX)
          + sin * (y - flow.centerY)
          + flow.right * frames;
    }

    double row(double x, double y) {
      return flow.centerY - sin * (x - flow.centerX) + cos * (y - flow.centerY) - flow.up * frames;
    }
  }

  /**
   * The rightward or upward velocity of every pixel at frame t, in px/frame times {@code scale}.
   */
  float[] velocity(Screen screen, int t, boolean upward, double scale) {
    double swing = scale * Math.cos(2 * Math.PI * frequency * t);
    float[] plane = new float[screen.width() * screen.height()];
    for (int i = 0; i < plane.length; i++) {
      int row = i / screen.width();
      double x = i % screen.width() - centerX;
      double y = centerY - row;
      plane[i] =
          (float)
              (swing
                  * (upward
                      ? expansion * y + rotation * x + up
                      : expansion * x - rotation * y + right));
    }
    return plane;
  }
}
