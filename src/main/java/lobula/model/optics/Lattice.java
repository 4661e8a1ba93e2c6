package lobula.model.optics;

import java.util.List;

/** How sampling units are arranged, and so along which axes detectors lie. */
public enum Lattice {
  SQUARE,
  HEXAGONAL;

  /** The axes, in degrees counterclockwise from rightward. */
  public List<Integer> axes() {
    return this == SQUARE ? List.of(0, 90) : List.of(0, 60, 120);
  }
}
