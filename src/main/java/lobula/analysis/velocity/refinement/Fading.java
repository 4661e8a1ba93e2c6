package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Planes;

/**
 * The change of contrast from one frame to the next, as by bleaching, which would otherwise pass
 * for motion down each slope of brightness. With m = (a + b) / 2:
 *
 * @param loss Σ (a - b) m, for each cell
 * @param flux Σ m ∇m
 */
record Fading(float[] loss, VectorField flux) {
  /** Takes what one rate of fading for the whole band explains out of its mismatch. */
  void takeFrom(MomentSums sums) {
    double energy = Planes.mean(sums.energy());
    sums.mismatch().add(flux, energy > 0 ? -Planes.mean(loss) / energy : 0);
  }
}
