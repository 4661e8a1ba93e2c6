package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lobula.engine.stream.Monitor;
import lobula.movie.Movie;

/** What was found in a movie's frames, and done about it, for the notes. */
public final class Report {
  private static final int MOST_NAMED = 5;

  /**
   * The share of the field from which a removal is worth a note: one thin vessel in a map, and more
   * in a sum over a wide field.
   */
  private static final double NOTABLE = 0.005;

  private static final double NOTABLE_IN_A_SUM = 0.1;

  private final List<Integer> firstRuined = new ArrayList<>();
  private final List<Integer> firstLost = new ArrayList<>();
  final Gaps gaps = new Gaps();
  private final Background background;
  private final int frames;
  private final int first;
  private final int steps;
  private int ruined;
  private int lost;
  private int repeats;
  private double removed;
  private double drifting;
  private int windows;

  Report(Background background, Movie movie, int steps) {
    this.steps = steps;
    this.background = background;
    frames = movie.frames();
    first = movie.first();
  }

  void ruined(int frame) {
    if (ruined++ < MOST_NAMED) {
      firstRuined.add(first + frame + 1);
    }
  }

  /** The step into this frame matches nothing. */
  void lost(int frame) {
    if (lost++ < MOST_NAMED) {
      firstLost.add(first + frame + 1);
    }
  }

  void repeated(int count) {
    repeats += count;
  }

  /**
   * The share of one window's field in which the still image was removed, and in which a background
   * drifts.
   */
  void removed(double share, double unsteady) {
    drifting += unsteady;
    removed += share;
    windows++;
  }

  /** How many steps from frame to frame are motion: fewer in double frames. */
  public int steps() {
    return steps;
  }

  /** For a map. */
  void tellAll(Monitor monitor) {
    tell(monitor, NOTABLE);
    gaps.tellAll(monitor);
  }

  /** For sums over a wide field. */
  public void tellMain(Monitor monitor) {
    tell(monitor, NOTABLE_IN_A_SUM);
  }

  /** For sums that need the whole of their field. */
  public void tellUnmatched(Monitor monitor) {
    gaps.tellUnmatched(monitor);
  }

  private void tell(Monitor monitor, double notable) {
    if (ruined > 0 && ruined < frames) {
      monitor.note(
          (ruined == 1
                  ? "Frame " + firstRuined.get(0) + " is"
                  : "Frames " + list(firstRuined, ruined) + " are")
              + " blank, dark or lit by a flash, and left out.");
    }
    if (lost > 0) {
      monitor.note(
          (lost == 1 ? "Frame " : "Frames ")
              + list(firstLost, lost)
              + (lost == 1 ? " does" : " do")
              + " not match the frame before, as after a jump or a cut. Any motion into "
              + (lost == 1 ? "it" : "them")
              + " is left out.");
    }
    if (repeats > 0) {
      monitor.note(
          repeats
              + (repeats == 1 ? " frame repeats" : " frames repeat")
              + " the one before. The next step is spread over the time that they take.");
    }
    if (drifting >= NOTABLE_IN_A_SUM * Math.max(1, windows)) {
      monitor.note(
          "In "
              + percent(drifting / windows)
              + " of the field the background drifts, so it mixes with the flow, whose speed may be"
              + " far off. Set stabilize=yes.");
    }
    double share = removed / Math.max(1, windows);
    if (share >= notable) {
      monitor.note(
          "A still background is removed in "
              + percent(share)
              + " of the field"
              + (background == Background.AUTO
                  ? ", where it would drag the speed toward zero. Set background=keep to keep it."
                  : "; elsewhere nothing moves over it."));
    }
  }

  static String percent(double share) {
    return Math.max(1, Math.round(100 * share)) + "%";
  }

  private static String list(List<Integer> named, int count) {
    return named.stream().map(String::valueOf).collect(Collectors.joining(", "))
        + (count > named.size() ? " and " + (count - named.size()) + " more" : "");
  }
}
