package lobula.model.readout;

/** A signal that exists at every pixel and frame. The four directions name the subunits. */
public enum Signal {
  HORIZONTAL,
  VERTICAL,
  RIGHTWARD,
  LEFTWARD,
  UPWARD,
  DOWNWARD,
  NONDIRECTIONAL,
  /** The pixels themselves, before any filter. */
  INTENSITY
}
