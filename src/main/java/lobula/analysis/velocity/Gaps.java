package lobula.analysis.velocity;

import lobula.engine.stream.Monitor;

/** How much of the field has no velocity, and why, over all the windows that hold a step. */
final class Gaps {
  /** The share of the field that is worth a note. */
  private static final double NOTABLE = 0.02;

  private static final String UNMATCHED =
      " the texture changes too much from frame to frame: it moves more than about 30 px, leaves"
          + " the view or the focus, or is renewed. A shorter frame interval helps.";

  private long pixels;
  private long unmatched;
  private long featureless;
  private long absent;

  /** {@code present} is 0 for the cells whose pixels are missing. */
  void add(VelocityField field, float[] present) {
    int area = field.cells().size() * field.cells().size();
    pixels += (long) area * present.length;
    for (int cell = 0; cell < present.length; cell++) {
      if (present[cell] == 0) {
        absent += area;
      } else if (field.tooFast()[cell] > 0) {
        unmatched += area;
      } else if (field.confidence()[cell] == 0) {
        featureless += area;
      }
    }
  }

  /** For a map, in which every gap shows. */
  void tellAll(Monitor monitor) {
    double all = share(unmatched + featureless + absent);
    if (pixels == 0 || share(featureless + absent) > 1 - NOTABLE) {
      monitor.note(
          "No velocity can be measured: the movie shows no texture that stands out from noise and"
              + " lasts from frame to frame. Try a larger pool or a longer window.");
    } else if (all >= NOTABLE) {
      monitor.note(
          Report.percent(all)
              + " of the field has no velocity (NaN, confidence 0)."
              + cause(unmatched, UNMATCHED)
              + cause(
                  featureless,
                  " no texture stands out from noise. A larger pool or a longer window may find"
                      + " some.")
              + cause(absent, " the pixels have no values."));
    }
  }

  /** For sums over a wide field, which do without its featureless parts. */
  void tellUnmatched(Monitor monitor) {
    if (share(unmatched) >= NOTABLE) {
      monitor.note("In " + Report.percent(share(unmatched)) + " of the field" + UNMATCHED);
    }
  }

  private String cause(long count, String what) {
    return share(count) < NOTABLE / 4 ? "" : " In " + Report.percent(share(count)) + what;
  }

  private double share(long count) {
    return (double) count / Math.max(1, pixels);
  }
}
