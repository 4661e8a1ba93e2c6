package lobula.settings;

/** The values of the option {@code detector}. */
enum DetectorKind {
  REICHARDT(""),
  TWO_QUADRANT(""),
  BARLOW_LEVICK(""),
  THREE_ARM(""),
  CONDUCTANCE("tau=150ms"),
  MOTION_ENERGY("tau=10ms"),
  KIRSCHFELD(""),
  CASCADE("");

  /** The time constants that belong to the published model, as options. */
  final String times;

  DetectorKind(String times) {
    this.times = times;
  }

  static DetectorKind read(Options options) {
    return options.choice("detector", DetectorKind.class);
  }

  /** Whether it is later than the five papers, and so is defined over one fixed mean luminance. */
  boolean modern() {
    return this != REICHARDT && this != KIRSCHFELD && this != CASCADE;
  }

  /** Whether {@code tau} delays one of its cells, and {@code tau2} the other. */
  boolean hasTwoDelays() {
    return this == REICHARDT || this == TWO_QUADRANT;
  }
}
