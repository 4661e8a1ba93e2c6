package lobula.model.retina;

/**
 * What happens to a sampling unit's signal before a detector takes it.
 *
 * @param highPass the time constant in frames, or 0 for none
 * @param meanRetained the share of each pixel's mean over time that reaches the detector
 * @param saturation the level that the signal approaches, or 0 for none
 */
public record Adaptation(double highPass, double meanRetained, double saturation) {
  public Stage output() {
    Stage changing = highPass > 0 ? Stage.SAMPLED.highPass(highPass) : Stage.SAMPLED;
    double meanToAdd = highPass > 0 ? meanRetained : meanRetained - 1;
    Stage kept = meanToAdd == 0 ? changing : changing.plusMean(meanToAdd);
    return saturation > 0 ? kept.saturated(saturation) : kept;
  }
}
