package lobula.model.retina;

import lobula.model.optics.Optics;

/**
 * How a movie reaches the detectors, whatever their kind.
 *
 * @param settle frames left out of means while the filters leave their resting state
 * @param pace the movie's frames in each of those that time constants count; above 1 where a
 *     simulation cuts time more finely
 */
public record Pathway(Optics optics, int settle, double pace) {
  public Pathway(Optics optics, int settle) {
    this(optics, settle, 1);
  }
}
