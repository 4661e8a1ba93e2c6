package lobula.model.retina;

/**
 * What happens to a sampling unit's signal before a detector multiplies it.
 *
 * @param highPass the time constant in frames, or 0 for none
 * @param dc the share of the signal that bypasses the high-pass (Eichner et al. 2011)
 * @param meanRetained the share of each pixel's mean over time that reaches the detector
 * @param saturation the level that the signal approaches, or 0 for none
 * @param divisive whether the direct and the delayed signal are each divided by their surroundings
 */
public record Adaptation(
    double highPass, double dc, double meanRetained, double saturation, boolean divisive) {
  /** A high-pass and nothing else. */
  public static Adaptation of(double highPass) {
    return new Adaptation(highPass, 0, 0, 0, false);
  }

  public Stage output() {
    Stage changing = highPass > 0 ? Stage.SAMPLED.highPass(highPass) : Stage.SAMPLED;
    Stage sustained = dc > 0 ? changing.plus(dc, Stage.SAMPLED) : changing;
    double meanToAdd = highPass > 0 ? meanRetained : meanRetained - 1;
    Stage kept = meanToAdd == 0 ? sustained : sustained.plusMean(meanToAdd);
    return saturation > 0 ? kept.saturated(saturation) : kept;
  }

  /** A direct or delayed signal as it reaches the multiplication. */
  public Stage arm(Stage signal) {
    return divisive ? signal.normalized() : signal;
  }

  /** Whether anything is left of what stands still. */
  public boolean sustained() {
    return highPass == 0 || dc > 0 || meanRetained > 0;
  }

  public boolean linear() {
    return saturation == 0 && !divisive;
  }
}
