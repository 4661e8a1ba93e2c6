package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Adaptation;

/**
 * Whether a detector takes brightening, as T4 cells do, dimming, as T5 cells do, or sums the two.
 */
public enum Polarity {
  ON,
  OFF,
  BOTH;

  List<Integer> signs() {
    return this == BOTH ? List.of(1, -1) : List.of(this == ON ? 1 : -1);
  }

  /** The ON and the OFF half of the adapted signal, each rectified before its delay. */
  List<Arms> arms(Adaptation adaptation, double tau) {
    return signs().stream()
        .map(sign -> Arms.of(adaptation, adaptation.output().rectified(sign), tau))
        .toList();
  }
}
