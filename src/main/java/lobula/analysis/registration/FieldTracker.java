package lobula.analysis.registration;

import lobula.engine.filter.Planes;
import org.jspecify.annotations.Nullable;

/**
 * Follows the shift of the whole field, frame after frame. It keeps one reference while that
 * serves, so errors do not add up.
 */
final class FieldTracker {
  /** The reference is the mean of up to so many registered frames, which takes its noise away. */
  private static final int AVERAGED = 32;

  /** A frame that matches less than this share as well as the one before may have jumped. */
  private static final double DOUBTFUL = 0.9;

  /** The reference is renewed once its patches in view, or its match, have fallen to this share. */
  private static final double WORN = 0.6;

  /**
   * So many frames in a row without a good match are another scene, and not a flash or a strong
   * contraction.
   */
  private static final int CUT = 30;

  /**
   * Since the first frame, with y down. Without a match it is that of the frame before.
   *
   * @param discord as {@link Reference.Shift} has it
   */
  record Place(double x, double y, double match, double discord) {}

  private @Nullable Reference reference;
  private Place origin = new Place(0, 0, 0, 0);
  private Place last = origin;
  private float[] sums = new float[0];
  private float[] counts = new float[0];
  private int averaged;
  private double best;
  private int failures;
  private int worn;

  Place next(Plane frame) {
    if (reference == null) {
      renew(frame);
      return new Place(0, 0, 1, 0);
    }
    double x = last.x - origin.x;
    double y = last.y - origin.y;
    Reference.Shift shift = reference.follow(frame, x, y);
    if (shift.match() <= DOUBTFUL * last.match || last.match == 0) {
      shift = reference.find(frame, x, y);
    }
    if (shift.match() == 0 || shift.match() < WORN * WORN * best) {
      last = new Place(last.x, last.y, 0, 0);
      if (++failures >= CUT || averaged == 1) {
        renew(frame);
      }
      return last;
    }
    failures = 0;
    last = new Place(origin.x + shift.x(), origin.y + shift.y(), shift.match(), shift.discord());
    best = Math.max(best, shift.match());
    worn = shift.match() < WORN * best ? worn + 1 : 0;
    if ((shift.overlap() < WORN && worn == 0) || worn >= CUT) {
      renew(frame);
    } else if (averaged < AVERAGED && shift.match() > DOUBTFUL * best) {
      float[][] rows = frame.rows();
      average(frame, Planes.flatten(Translation.back(rows, rows, shift.x(), shift.y())));
    }
    return last;
  }

  private void renew(Plane frame) {
    origin = last;
    sums = new float[frame.pixels().length];
    counts = new float[sums.length];
    averaged = 0;
    best = 0;
    failures = 0;
    worn = 0;
    average(frame, frame.pixels());
  }

  private void average(Plane frame, float[] registered) {
    for (int i = 0; i < sums.length; i++) {
      if (!Float.isNaN(registered[i])) {
        sums[i] += registered[i];
        counts[i]++;
      }
    }
    if (Integer.bitCount(++averaged) == 1) {
      float[] mean = new float[sums.length];
      for (int i = 0; i < mean.length; i++) {
        mean[i] = sums[i] / counts[i];
      }
      reference = new Reference(new Plane(mean, frame.width(), frame.height()));
    }
  }
}
