package lobula.model.retina;

import java.util.List;
import java.util.stream.Stream;
import lobula.engine.filter.Grid;
import lobula.engine.filter.PlaneBlur;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.Region;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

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
   * The same for plain products. White noise behind the default blur has 0.13; from 0.15 on, the
   * frame's edge is off by over 1%.
   */
  private static final double FINE = 0.145;

  /**
   * Slanted stripes count as so many times finer, since all their power lies where only a little of
   * a texture's does. A texture's slopes are √3 times finer than it is, so it is not affected.
   */
  private static final double NARROW = 1.45;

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
    return choose(job, optics, bends, pool, false);
  }

  /** The same, or half of the pixels each way if the blur is wide and the movie is coarse. */
  public static Grid sparsest(Job job, Optics optics, boolean bends, double pool) {
    return choose(job, optics, bends, pool, !bends);
  }

  private static Grid choose(Job job, Optics optics, boolean bends, double pool, boolean mayHalve) {
    Movie movie = job.movie();
    double aspect = movie.calibration().aspect();
    List<Width> widths =
        optics.fields().stream().flatMap(field -> Width.of(field, aspect)).toList();
    boolean halved = mayHalve && widths.stream().allMatch(Width::suitsHalf);
    boolean checkered =
        readsOneColor(optics, aspect) && widths.stream().allMatch(Width::suitsCheckerboard);
    if (!job.allowsShortcuts()
        || !(halved || checkered)
        || !isLarge(movie, optics.spacing() * Math.max(1, aspect))
        || pool * Math.min(1, aspect) < LEAST_POOL) {
      return Grid.FULL;
    }
    double fineness = fineness(movie, optics.field());
    if (halved && fineness < COARSE) {
      return Grid.HALF;
    }
    return checkered && fineness < (bends ? COARSE : FINE) ? Grid.CHECKERBOARD : Grid.FULL;
  }

  /**
   * The σ of a field's center and of its surround, in pixels along one axis. No surround is an
   * infinitely wide one.
   */
  private record Width(double center, double surround) {
    static Stream<Width> of(ReceptiveField field, double aspect) {
      double across = 1 / ReceptiveField.WIDTH_PER_SIGMA;
      double down = aspect * across;
      boolean none = field.surroundWeight() == 0;
      return Stream.of(
          new Width(
              across * field.centerWidth(),
              none ? Double.POSITIVE_INFINITY : across * field.surroundWidth()),
          new Width(
              down * field.centerHeight(),
              none ? Double.POSITIVE_INFINITY : down * field.surroundHeight()));
    }

    boolean suitsHalf() {
      return Math.min(center, surround) >= WIDE_BLUR;
    }

    boolean suitsCheckerboard() {
      return center >= LEAST_BLUR
          && center <= WIDEST_BLUR
          && surround >= Math.hypot(center, LEAST_SURROUND);
    }
  }

  private static boolean readsOneColor(Optics optics, double aspect) {
    return optics.lattice() == Lattice.SQUARE
        && Offset.isWhole(optics.spacing() / 2)
        && Offset.isWhole(optics.spacing() * aspect / 2)
        && Math.round(optics.spacing() * (1 + aspect) / 2) % 2 == 0;
  }

  /** In a narrow strip, or between wide margins, every pixel is near an edge. */
  private static boolean isLarge(Movie movie, double spacing) {
    return (long) movie.width() * movie.height() >= LEAST_AREA
        && Math.min(movie.width(), movie.height()) >= LOOK + 2 * spacing;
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
    SummaryStatistics values = new SummaryStatistics();
    double slopes = 0;
    double curves = 0;
    for (int y = piece.height() / 4; y < 3 * piece.height() / 4; y++) {
      for (int i = y * piece.width() + piece.width() / 4;
          i < y * piece.width() + 3 * piece.width() / 4;
          i++) {
        values.addValue(seen[i]);
        for (int step : new int[] {1, piece.width()}) {
          slopes += Math.pow(seen[i + step] - seen[i], 2);
          curves += Math.pow(seen[i + step] - 2 * seen[i] + seen[i - step], 2);
        }
      }
    }
    return Math.max(
        frequency(curves / slopes),
        NARROW * frequency(slopes / (2 * values.getN() * values.getVariance())));
  }

  /** Of the sine whose differences have so many times its own power: (2 sin πf)². */
  private static double frequency(double ratio) {
    return Math.asin(Math.min(1, Math.sqrt(ratio) / 2)) / Math.PI;
  }
}
