package lobula.analysis.velocity.output;

import lobula.analysis.velocity.background.Background;
import lobula.analysis.velocity.frames.FrameLog;
import lobula.analysis.velocity.validation.TwoReadings;
import lobula.engine.stream.Monitor;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Movie;

/** What was found in a movie, and done about it, for the notes. */
public final class Report {
  /**
   * The share of the field from which a removal is worth a note: one thin vessel in a map, and more
   * in a sum over a wide field.
   */
  private static final double NOTABLE = 0.005;

  static final double MUCH = 0.1;

  private final FrameLog frames;
  private final Gaps gaps = new Gaps();
  private final TwoReadings undecided = new TwoReadings();
  private final TwoReadings mixed = new TwoReadings();
  private final Calibration calibration;
  private final Background background;
  private final int steps;
  private double removed;
  private int blocks;

  public Report(Background background, Movie movie, int steps) {
    this.steps = steps;
    this.background = background;
    calibration = movie.calibration();
    frames = new FrameLog(movie);
  }

  public FrameLog frames() {
    return frames;
  }

  public Gaps gaps() {
    return gaps;
  }

  /** With the still background, and without it. */
  public TwoReadings undecided() {
    return undecided;
  }

  /** From frame to frame, and over longer times. */
  public TwoReadings mixed() {
    return mixed;
  }

  /** The share of one block's field in which the still image was removed. */
  public void removed(double share) {
    removed += share;
    blocks++;
  }

  /** How many steps from frame to frame are motion: fewer in double frames. */
  public int steps() {
    return steps;
  }

  /** For a map. */
  public void tellAll(Monitor monitor) {
    tell(monitor, NOTABLE);
    gaps.tellAll(monitor);
  }

  /** For sums over a wide field. */
  public void tellMain(Monitor monitor) {
    tell(monitor, MUCH);
  }

  /** For sums that need the whole of their field. */
  public void tellUnmatched(Monitor monitor) {
    gaps.tellUnmatched(monitor);
  }

  private void tell(Monitor monitor, double notable) {
    frames.tell(monitor);
    if (undecided.share() >= Math.max(notable, removed / Math.max(1, blocks) / 10)) {
      monitor.note(
          "In "
              + percent(undecided.share())
              + " of the field the movie cannot tell a still background from slow flow, so"
              + " confidence is low. The speed there is "
              + speed(undecided.first())
              + " with background=keep, and "
              + speed(undecided.second())
              + " with background=remove. Set the one that fits the specimen, or record for"
              + " longer. If the specimen sways as a whole, set stabilize=yes.");
    }
    if (mixed.share() >= MUCH) {
      monitor.note(
          "In "
              + percent(mixed.share())
              + " of the field two motions mix, so confidence is low. The speed there is "
              + speed(mixed.first())
              + " from one frame to the next, and "
              + speed(mixed.second())
              + " over longer times. If the background drifts as a whole, set stabilize=yes; if a"
              + " part of it stands still, background=remove.");
    }
    double share = removed / Math.max(1, blocks);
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

  private String speed(double pixelsPerFrame) {
    return Decimal.format(pixelsPerFrame * calibration.pixelWidth() / calibration.timeStep(), 3)
        + " "
        + calibration.speedUnit();
  }

  static String percent(double share) {
    return Math.max(1, Math.round(100 * share)) + "%";
  }
}
