package lobula.analysis.velocity;

import lobula.analysis.velocity.background.Background;

/** How a movie's frames are taken, by every analysis that measures velocity. */
public record FlowSettings(Background background, Pairing pairing) {
  /** Whether the frames are double frames, of which only each A to its B is motion. */
  public enum Pairing {
    /** Decided from their names, or from the movie itself. */
    AUTO,
    YES,
    NO
  }
}
