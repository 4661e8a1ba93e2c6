package lobula.analysis.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Matrix2;
import lobula.engine.filter.Quantiles;
import lobula.movie.Movie;

/**
 * A frame against which others are registered. The shift is that of most of its patches, so what
 * beats in it has no say.
 */
final class Reference {
  /** In pixels: a patch, and the most of them across. More would only take longer. */
  private static final int SIDE = 16;

  private static final int ACROSS = 12;

  /** In pixels: larger frames are binned to at most this, so that a patch holds texture. */
  private static final int WIDEST = 640;

  /** In pixels: the spline's reach. */
  private static final int CLEARANCE = 2;

  /** A patch with this many times the median χ² moves by itself. Noise gets there once in 500. */
  private static final double OUTLYING = 9;

  /** The correlation that noise alone reaches in one patch, at the best of all shifts. */
  private static final double CHANCE = 0.8;

  /** In pixels: a shorter step is linear. */
  private static final double SETTLED = 0.03;

  /**
   * The median χ² that noise gives a patch, times its pixels: 1.4 for two components, with blurred
   * noise alike over five.
   */
  private static final double NOISE_SCATTER = 7;

  /**
   * A direction with less than this share of the other's weight runs along an edge or stripes,
   * where noise would make the shift wander.
   */
  private static final double STRIPED = 0.04;

  /** A jump is believed only if this share of the patches makes it. */
  private static final double AGREED = 0.7;

  private static final int MOST_STEPS = 20;

  /**
   * Where a frame's content lies, with y down.
   *
   * @param match the correlation there; 0 if it is no more than chance
   * @param overlap the share of the patches that are still in view
   * @param following the share of those that have gone at least half as far
   * @param error the shift's standard error
   * @param misfit one less the median patch's correlation
   * @param discord how many times further the patches' own shifts lie from it than noise would put
   *     them
   */
  record Shift(
      double x,
      double y,
      double match,
      double overlap,
      double following,
      double error,
      double misfit,
      double discord) {
    double length() {
      return Math.hypot(x, y);
    }
  }

  private record Vote(double x, double y, double xx, double xy, double yy, double correlation) {
    double chiSquared(double[] shift) {
      double dx = x - shift[0];
      double dy = y - shift[1];
      return dx * dx * xx + 2 * dx * dy * xy + dy * dy * yy;
    }
  }

  private final Plane frame;
  private final int side;
  private final List<Patch> patches = new ArrayList<>();

  /** Takes the patch with the most contrast in each part of the frame. */
  Reference(Plane frame) {
    this.frame = frame;
    int inset = CLEARANCE + 1;
    side = Math.max(4, Math.min(SIDE, (Math.min(frame.width(), frame.height()) - 2 * inset) / 2));
    int columns = (frame.width() - 2 * inset) / side;
    int rows = (frame.height() - 2 * inset) / side;
    Map<Integer, Patch> best = new TreeMap<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Patch patch =
            new Patch(
                frame,
                (frame.width() - columns * side) / 2 + column * side,
                (frame.height() - rows * side) / 2 + row * side,
                side);
        if (patch.hasTexture()) {
          best.merge(
              row * ACROSS / rows * ACROSS + column * ACROSS / columns,
              patch,
              (a, b) -> a.contrast >= b.contrast ? a : b);
        }
      }
    }
    patches.addAll(best.values());
  }

  /** How many times a movie's frames are binned to be registered. */
  static int bin(Movie movie) {
    int wanted = (Math.max(movie.width(), movie.height()) + WIDEST - 1) / WIDEST;
    return Math.max(1, Math.min(wanted, Math.min(movie.width(), movie.height()) / (4 * SIDE)));
  }

  /** The better of the shifts near a guess and near the whole frames' best correlation. */
  Shift find(Plane other, double x, double y) {
    Shift near = follow(other, x, y);
    double[] peak = CrossCorrelation.peak(frame, other, x, y);
    if (Math.hypot(peak[0] - near.x, peak[1] - near.y) < 1) {
      return near;
    }
    Shift far = follow(other, peak[0], peak[1]);
    return far.match > near.match + CHANCE / Math.sqrt(far.overlap * patches.size() + 1) / 2
            && far.following >= AGREED
            // A bright thing that jumps can outweigh the rest, but not in the median patch.
            && far.misfit < step(other, near.x, near.y).misfit
        ? far
        : near;
  }

  /** The shift near a guess. */
  Shift follow(Plane other, double x, double y) {
    Shift shift = step(other, x, y);
    for (int steps = 1;
        steps < MOST_STEPS && Math.hypot(shift.x - x, shift.y - y) > SETTLED * shift.match;
        steps++) {
      x = shift.x;
      y = shift.y;
      shift = step(other, x, y);
    }
    return shift.match > CHANCE * SIDE / side / Math.sqrt(shift.overlap * patches.size() + 1)
        ? shift
        : new Shift(shift.x, shift.y, 0, shift.overlap, 0, 0, 1, 0);
  }

  private Shift step(Plane other, double x, double y) {
    List<Vote> votes = new ArrayList<>();
    double common = 0;
    double contrast = 0;
    int inView = 0;
    for (Patch patch : patches) {
      if (patch.clearance(other, x, y) >= CLEARANCE) {
        inView++;
        Patch.Match match = patch.at(other, x, y);
        common += match.correlation() * match.contrast();
        contrast += match.contrast();
        if (match.correlation() > 0) {
          double squared = match.correlation() * match.correlation();
          double weight = squared / (1.001 - squared);
          votes.add(
              new Vote(
                  match.x(),
                  match.y(),
                  weight * patch.xx,
                  weight * patch.xy,
                  weight * patch.yy,
                  match.correlation()));
        }
      }
    }
    if (votes.isEmpty()) {
      return new Shift(x, y, 0, 0, 0, 0, 1, 0);
    }
    double[] shift = {
      Quantiles.of(votes.stream().mapToDouble(Vote::x).toArray(), 0.5),
      Quantiles.of(votes.stream().mapToDouble(Vote::y).toArray(), 0.5)
    };
    double error = 0;
    for (int round = 0; round < 3; round++) {
      error = refine(votes, shift);
    }
    holdAlongStripes(votes, shift, x, y);
    double following =
        votes.stream()
            .filter(vote -> vote.chiSquared(shift) < vote.chiSquared(new double[2]))
            .count();
    return new Shift(
        shift[0],
        shift[1],
        common / contrast,
        (double) inView / patches.size(),
        following / votes.size(),
        error,
        1 - Quantiles.of(votes.stream().mapToDouble(Vote::correlation).toArray(), 0.5),
        Math.sqrt(usual(votes, shift) * side * side / NOISE_SCATTER));
  }

  /** Moves a shift to the votes' mean under Tukey's biweight, and returns its standard error. */
  private static double refine(List<Vote> votes, double[] shift) {
    double usual = usual(votes, shift);
    double[] sums = new double[5];
    for (Vote vote : votes) {
      double weight = Math.pow(Math.max(0, 1 - vote.chiSquared(shift) / (OUTLYING * usual)), 2);
      double dx = vote.x - shift[0];
      double dy = vote.y - shift[1];
      sums[0] += weight * vote.xx;
      sums[1] += weight * vote.xy;
      sums[2] += weight * vote.yy;
      sums[3] += weight * (vote.xx * dx + vote.xy * dy);
      sums[4] += weight * (vote.xy * dx + vote.yy * dy);
    }
    Matrix2 normal =
        Matrix2.symmetric(sums[0], sums[1], sums[2]).withRidge(1e-3 * (sums[0] + sums[2]));
    shift[0] += normal.solveX(sums[3], sums[4]);
    shift[1] += normal.solveY(sums[3], sums[4]);
    return Math.sqrt(2 * usual / (sums[0] + sums[2]));
  }

  private static double usual(List<Vote> votes, double[] shift) {
    return Quantiles.of(votes.stream().mapToDouble(vote -> vote.chiSquared(shift)).toArray(), 0.5)
        + 1e-12;
  }

  private static void holdAlongStripes(List<Vote> votes, double[] shift, double x, double y) {
    double half = votes.stream().mapToDouble(vote -> vote.xx - vote.yy).sum() / 2;
    double mixed = votes.stream().mapToDouble(Vote::xy).sum();
    double mean = votes.stream().mapToDouble(vote -> vote.xx + vote.yy).sum() / 2;
    if (mean - Math.hypot(half, mixed) < STRIPED * (mean + Math.hypot(half, mixed))) {
      double angle = Math.atan2(mixed, half) / 2;
      double across = (shift[0] - x) * Math.cos(angle) + (shift[1] - y) * Math.sin(angle);
      shift[0] = x + across * Math.cos(angle);
      shift[1] = y + across * Math.sin(angle);
    }
  }
}
