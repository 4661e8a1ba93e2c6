package lobula.analysis.velocity.output;

/** Takes the velocity of each frame's step from the frame before. */
public interface StepSink {
  /**
   * Takes the step into frame t.
   *
   * @param field over the stream's cells; noisy, but unbiased
   * @param speed in pixels per frame, with noise left out
   */
  void accept(int t, VelocityField field, float[] speed);
}
