package lobula.analysis.velocity.background;

/** What a cell shows. */
public enum Layer {
  /** One layer, which is read as it is. */
  SINGLE,
  /** Flow over or under a still layer. */
  FLOW,
  /** The still layer alone. */
  STILL
}
