package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import org.jspecify.annotations.Nullable;

/**
 * Two frames, and how their displacement follows from the velocity that all pairs have in common.
 *
 * @param span the frames from the first to the second
 * @param departure the pair's own further displacement in pixels, over the tracking level's cells
 */
public record WarpedPair(
    float[][] first, float[][] second, double span, @Nullable VectorField departure) {
  /** One that moves with the rest. */
  public static WarpedPair steady(FramePair pair) {
    return new WarpedPair(pair.first(), pair.second(), pair.span(), null);
  }

  /** The same with its departure over another level's cells. */
  WarpedPair over(Level tracking, Level level) {
    return departure == null
        ? this
        : new WarpedPair(
            first, second, span, departure.map(plane -> tracking.resample(plane, level)));
  }
}
