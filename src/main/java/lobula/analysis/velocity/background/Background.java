package lobula.analysis.velocity.background;

/**
 * What is done about still structure, such as tissue or a channel's walls, that lies over or under
 * what moves.
 */
public enum Background {
  /** Decided place by place. */
  AUTO,
  KEEP,
  REMOVE;

  /** The mean of a single pair is the pair itself. */
  public static final int LEAST_PAIRS = 2;
}
