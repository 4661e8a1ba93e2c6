package lobula.analysis.beat;

import lobula.analysis.registration.Patch;
import lobula.analysis.registration.Plane;

/**
 * One patch of tissue, followed against the frame in which it was first seen. Adding up steps
 * instead would let their errors drift.
 */
final class PatchTracker {
  /** In the plane's pixels: how far a lost patch is sought. */
  private static final int REACH = 6;

  /**
   * The correlation that it must gain for each of them, so that among sarcomeres the nearest wins.
   */
  private static final double TOLL = 0.015;

  /** Noise alone seldom correlates this well. */
  private static final double FOUND = 0.5;

  /** A fall or a rise of the correlation by this much is not noise. */
  private static final double CLEARLY = 0.12;

  /** A patch that slowly changes its look is tried afresh every so many frames. */
  private static final int REVIEW = 16;

  /** In pixels: a shorter step is linear. */
  private static final double SETTLED = 0.05;

  private static final int MOST_STEPS = 6;

  private final int left;
  private final int top;
  private final int side;
  private Patch patch;

  /** Where the tracker was when its patch was taken, and how far that has moved since. */
  private double startX;

  private double startY;
  private double x;
  private double y;

  /** Its last step, and whether the one before was the same. */
  private double stepX;

  private double stepY;
  private boolean steady;

  private double usual = 1;
  private double correlations;
  private int looks;

  PatchTracker(Plane first, int left, int top, int side) {
    this.left = left;
    this.top = top;
    this.side = side;
    patch = new Patch(first, left, top, side);
  }

  double x() {
    return startX + x;
  }

  double y() {
    return startY + y;
  }

  /** Its mean correlation so far. */
  double match() {
    return correlations / looks;
  }

  void follow(Plane before, Plane frame) {
    double lastX = x();
    double lastY = y();
    // Where it is expected, one look is enough.
    Patch.Match match =
        steady ? find(patch, frame, x + stepX, y + stepY) : find(patch, frame, x, y);
    boolean strayed = distance(x, y) > side || patch.clearance(frame, x, y) < -side / 4.0;
    if (strayed || isLost(match, 2) || (looks % REVIEW == 0 && match.correlation() < 1 - CLEARLY)) {
      Patch fresh = new Patch(before, left, top, side);
      Patch.Match step = find(fresh, frame, 0, 0);
      if (strayed || step.correlation() > Math.max(FOUND, match.correlation() + CLEARLY)) {
        startX += x;
        startY += y;
        x = 0;
        y = 0;
        patch = fresh;
        match = step;
      }
    }
    if (match.correlation() > FOUND) {
      x = match.x();
      y = match.y();
    }
    steady =
        distance(x() - lastX - stepX, y() - lastY - stepY) < SETTLED
            && distance(stepX, stepY) > SETTLED;
    stepX = x() - lastX;
    stepY = y() - lastY;
    usual += (match.correlation() - usual) / 8;
    correlations += match.correlation();
    looks++;
  }

  private Patch.Match find(Patch sought, Plane frame, double fromX, double fromY) {
    Patch.Match near = settle(sought, frame, fromX, fromY);
    if (!isLost(near, 1)) {
      return near;
    }
    Patch.Match peak = sought.search(frame, fromX, fromY, REACH, TOLL);
    Patch.Match far = settle(sought, frame, peak.x(), peak.y());
    return far.correlation() > near.correlation() + CLEARLY ? far : near;
  }

  /** One that is usually matched only in part may be noise, and is not worth a search. */
  private boolean isLost(Patch.Match match, double times) {
    return usual > 1 - 3 * CLEARLY && match.correlation() < usual - times * CLEARLY;
  }

  private static Patch.Match settle(Patch sought, Plane frame, double x, double y) {
    Patch.Match match = sought.at(frame, x, y);
    for (int steps = 1;
        steps < MOST_STEPS
            && match.correlation() > 0
            && distance(match.x() - x, match.y() - y) > SETTLED;
        steps++) {
      x = match.x();
      y = match.y();
      match = sought.at(frame, x, y);
    }
    return match;
  }

  private static double distance(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }
}
