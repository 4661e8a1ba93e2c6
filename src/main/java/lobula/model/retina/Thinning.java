package lobula.model.retina;

import lobula.engine.filter.Grid;
import lobula.engine.filter.PlaneBlur;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.Region;

/**
 * Chooses the pixels that get a detector, where an analysis only sums many of them. Behind a blur,
 * their responses vary so slowly that every second one gives the same sum within 0.5%.
 */
public final class Thinning {
  /** In pixels. A smaller frame is done in no time anyway, and so is computed in full. */
  private static final int LEAST_AREA = 192 * 192;

  /**
   * As σ in pixels. Products of white noise behind this blur have under 0.1% of their power at the
   * checkerboard's own pattern.
   */
  private static final double LEAST_BLUR = 1.2;

  /** From here on, half of the pixels each way still leave a blur of over 1.3 of theirs. */
  private static final double WIDE_BLUR = 3.3;

  /** A wider one costs less on all pixels, by way of a coarse grid. */
  private static final double WIDEST_BLUR = 6;

  /** As σ in pixels. A narrower pool has too few detectors at the frame's edge. */
  private static final double LEAST_POOL = 6;

  /** What a surround adds to the center must be this wide not to see the grid. */
  private static final double LEAST_SURROUND = 3;

  /**
   * In cycles per pixel. Finer stripes than this cannot be read between the pixels of half a frame,
   * and a rectifier's harmonics of them meet the checkerboard.
   */
  private static final double COARSE = 0.1;

  /**
   * The same for plain products, which double the frequency. White noise behind the least blur
   * stays below it.
   */
  private static final double FINE = 0.2;

  /** In pixels: the side of the piece that is looked at for such stripes. */
  private static final int LOOK = 128;

  /** The first and the last of these are compared, as a video may repeat its first frame. */
  private static final int LOOKED_FRAMES = 4;

  /**
   * In pixels across. Along a slanted edge the two colors need not balance, which in a smaller
   * region would show.
   */
  private static final int LEAST_REGION = 96;

  private Thinning() {}

  /**
   * A checkerboard if the detectors' inputs all lie on pixels of one color and the movie has no
   * fine stripes, and otherwise all pixels. {@code bends} is as {@link Stage#bends} has it, and
   * {@code pool} is a σ in pixels.
   */
  public static Grid checkerboard(Job job, Optics optics, boolean bends, double pool) {
    Movie movie = job.movie();
    double aspect = movie.calibration().aspect();
    boolean even =
        optics.lattice() == Lattice.SQUARE
            && Offset.isWhole(optics.spacing() / 2)
            && Offset.isWhole(optics.spacing() * aspect / 2)
            && Math.round(optics.spacing() * (1 + aspect) / 2) % 2 == 0;
    return job.allowsShortcuts()
            && even
            && isSmooth(movie, optics, pool, LEAST_BLUR, WIDEST_BLUR)
            && fineness(movie, optics.field()) < (bends ? COARSE : FINE)
        ? Grid.CHECKERBOARD
        : Grid.FULL;
  }

  /** The same, or half of the pixels each way if the blur is wide and the movie is coarse. */
  public static Grid sparsest(Job job, Optics optics, boolean bends, double pool) {
    Movie movie = job.movie();
    return job.allowsShortcuts()
            && isSmooth(movie, optics, pool, WIDE_BLUR, Double.POSITIVE_INFINITY)
            && !bends
            && fineness(movie, optics.field()) < COARSE
        ? Grid.HALF
        : checkerboard(job, optics, bends, pool);
  }

  /**
   * Whether a region is so large, and so compact, that half of its pixels stand for it in a single
   * frame.
   */
  public static boolean isAmple(Region region) {
    return region.mask().cardinality()
        >= Math.max(
            LEAST_REGION * LEAST_REGION,
            LEAST_REGION / 2 * Math.max(region.width(), region.height()));
  }

  private static boolean isSmooth(
      Movie movie, Optics optics, double pool, double least, double most) {
    double aspect = movie.calibration().aspect();
    boolean large =
        (long) movie.width() * movie.height() >= LEAST_AREA
            && Math.min(movie.width(), movie.height()) >= LOOK / 2;
    return large
        && pool * Math.min(1, aspect) >= LEAST_POOL
        && optics.fields().stream()
            .allMatch(
                field ->
                    isSmooth(
                            field.centerWidth(),
                            field.surroundWidth(),
                            field.surroundWeight(),
                            least,
                            most)
                        && isSmooth(
                            aspect * field.centerHeight(),
                            aspect * field.surroundHeight(),
                            field.surroundWeight(),
                            least,
                            most));
  }

  private static boolean isSmooth(
      double centerWidth, double surroundWidth, double weight, double least, double most) {
    double center = centerWidth / ReceptiveField.WIDTH_PER_SIGMA;
    double surround = surroundWidth / ReceptiveField.WIDTH_PER_SIGMA;
    return center >= least
        && center <= most
        && (weight == 0
            || surround >= (least == WIDE_BLUR ? least : Math.hypot(center, LEAST_SURROUND)));
  }

  /**
   * The usual frequency, in cycles per pixel, of what the units see change in the middle of the
   * first frames. NaN if nothing does.
   */
  private static double fineness(Movie movie, ReceptiveField field) {
    Movie piece = movie.middle(LOOK, LOOKED_FRAMES);
    float[] change = piece.plane(piece.frames() - 1);
    Rows.subtract(change, change, piece.plane(0));
    for (int i = 0; i < change.length; i++) {
      change[i] = Float.isNaN(change[i]) ? 0 : change[i];
    }
    double sigma =
        Math.min(field.centerWidth(), field.centerHeight()) / ReceptiveField.WIDTH_PER_SIGMA;
    float[] seen = new PlaneBlur(piece.width(), piece.height(), sigma, sigma).apply(change);
    // For a sine of frequency f, the second differences have (2 sin πf)² times the power of the
    // first.
    double slopes = 0;
    double curves = 0;
    for (int y = piece.height() / 4; y < 3 * piece.height() / 4; y++) {
      for (int i = y * piece.width() + piece.width() / 4;
          i < y * piece.width() + 3 * piece.width() / 4;
          i++) {
        for (int step : new int[] {1, piece.width()}) {
          slopes += Math.pow(seen[i + step] - seen[i], 2);
          curves += Math.pow(seen[i + step] - 2 * seen[i] + seen[i - step], 2);
        }
      }
    }
    return Math.asin(Math.min(1, Math.sqrt(curves / slopes) / 2)) / Math.PI;
  }
}
