package lobula.analysis.velocity.output;

import java.util.BitSet;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Monitor;

/** How much of the field has no velocity, and why, over all the windows that hold a step. */
public final class Gaps {
  /** The share of the field that is worth a note. */
  private static final double NOTABLE = 0.02;

  private static final String UNMATCHED =
      " the texture changes too much from frame to frame: it moves more than about 30 px, leaves"
          + " the view or the focus, or is renewed. A shorter frame interval helps.";

  private long pixels;
  private long unmatched;
  private long featureless;
  private long absent;
  private long striped;

  public void add(VelocityField field, BitSet missing, int stripedCells) {
    Cells cells = field.cells();
    pixels += (long) cells.width() * cells.height();
    striped += (long) stripedCells * cells.size() * cells.size();
    absent += missing.cardinality();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (Float.isNaN(field.right()[cell])) {
        int left = cell % cells.columns() * cells.size();
        int top = cell / cells.columns() * cells.size();
        for (int y = top; y < Math.min(cells.height(), top + cells.size()); y++) {
          for (int x = left; x < Math.min(cells.width(), left + cells.size()); x++) {
            int count = missing.get(y * cells.width() + x) ? 0 : 1;
            unmatched += field.tooFast()[cell] > 0 ? count : 0;
            featureless += field.tooFast()[cell] > 0 ? 0 : count;
          }
        }
      }
    }
  }

  /** For a map, in which every gap shows. */
  void tellAll(Monitor monitor) {
    double all = share(unmatched + featureless + absent);
    if (pixels == 0 || share(featureless) > 1 - NOTABLE) {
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
              + cause(absent, " the pixels have no values or are masked."));
    }
    if (share(striped) >= Report.MUCH) {
      monitor.note(
          "In "
              + Report.percent(Math.min(1, share(striped)))
              + " of the field the texture is stripes or long fibers. Motion across them is"
              + " measured, but motion along them is uncertain or missed, so confidence is at most"
              + " 0.5.");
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
