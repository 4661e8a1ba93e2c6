package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Rows;

/**
 * Combines what every scale of space and time says about a {@link Tally}, each by its own error.
 * Pooling starts narrow, and a wider or coarser fit counts only where it agrees with the narrower
 * ones, so that it stops at a vessel's wall.
 */
final class Consensus {
  /** In a level's cells. A narrower Gaussian is hardly more than the one cell. */
  private static final double NARROWEST = 0.5;

  private static final double LEAST_POOL = 0.9;

  /** Coarse levels matter only in heavy noise, where less would leave their errors a guess. */
  private static final double LEAST_COARSE_POOL = 1.3;

  /** So many levels also get a pool twice as wide. The coarsest one's is wide enough. */
  private static final int WIDENED_LEVELS = 3;

  /**
   * The prediction is smoothed over this many pools, so that its own noise does not come back in.
   */
  private static final double SMOOTHER = 1.5;

  /**
   * Where tracers come and go, bins match mostly by their nearest frames, and read slow by up to
   * this share.
   */
  private static final double TURNOVER = 0.4;

  /**
   * A coarse level reads slow by this share for each pixel of its step, as its blur reaches the
   * mirror image at the edge.
   */
  private static final double EDGES = 0.001;

  /**
   * Noise that is not white, as in compressed or enlarged video, pulls a match by about this many
   * of a level's pixels for each unit of {@link Fit#coarseNoise}.
   */
  private static final double PATTERNED = 0.1;

  /** The share of the cells that stands for a whole wide field. */
  private static final double MOST = 0.8;

  /**
   * Residuals of neighbors are alike, so merged cells scatter this many times more than those for
   * which {@link Fit} reckons its errors.
   */
  private static final float MERGED_SCATTER = 2;

  /** A scale with less than this share of the weight so far changes nothing. */
  private static final double LEAST_SHARE = 0.03;

  /** The finest level's pools, as multiples of the one asked for. */
  private static final double[] POOLS = {3.5, 1.9, 1, 0.58, 0.33};

  /** A multiple of the pool that fits on merged cells. Twice as much blurs a vortex. */
  private static final double ROUGH = 1.5;

  /** A pool is not widened once its standard error is this share of the speed. */
  private static final double PRECISE = 0.005;

  /**
   * Two estimates of one velocity differ by a χ² of 2 on average. From here on, a wider one counts
   * half.
   */
  private static final double DISAGREEING = 6;

  /** The scales see much the same noise, so each after the first counts this much. */
  private static final double OVERLAP = 0.6;

  /**
   * Bins that were too fast to measure for more than this share of the time do not stand for the
   * mean.
   */
  private static final double LEAST_COVER = 0.9;

  /**
   * {@code single} are the same level's moments of single frames, and {@code sigma} is in their
   * cells.
   */
  private record Pool(
      Tally.Scale scale, Moments moments, Moments single, double sigma, boolean observed) {
    /** The same on cells as large as its width allows. */
    Pool coarsest() {
      return sigma < 1.8
          ? this
          : new Pool(
                  scale,
                  moments.merged(),
                  scale.bin == 1 ? single : single.merged(),
                  merged(sigma),
                  observed)
              .coarsest();
    }
  }

  private final Bench bench;
  private final Tally tally;
  private final Shift predicted;

  /** By level, of the single frames. */
  private final double[] mismatches;

  private Consensus(Bench bench, Tally tally) {
    this.bench = bench;
    this.tally = tally;
    predicted = tally.predicted();
    mismatches = tally.scale(1).levels.stream().mapToDouble(Moments::mismatchOverTexture).toArray();
  }

  /** The mean displacement in a frame. {@code pool} is a σ in pixels. */
  static Estimate of(Bench bench, Tally tally, double pool) {
    return tally.isEmpty() ? Estimate.none(bench.finest) : new Consensus(bench, tally).solve(pool);
  }

  /** The same from the one pool that was asked for, which is enough to follow clean frames by. */
  static Estimate plain(Bench bench, Tally tally, double pool) {
    return alone(bench, tally, UnaryOperator.identity(), sigma(pool, bench.finest), false);
  }

  /**
   * The same from one wider pool on merged cells, at a tenth of the cost. It follows a lone pair as
   * well.
   */
  static Estimate rough(Bench bench, Tally tally, double pool) {
    return alone(
        bench,
        tally,
        moments -> moments.robust(bench.pooling),
        ROUGH * sigma(pool, bench.finest),
        true);
  }

  private static Estimate alone(
      Bench bench, Tally tally, UnaryOperator<Moments> weigh, double sigma, boolean merge) {
    if (tally.isEmpty()) {
      return Estimate.none(bench.finest);
    }
    Consensus consensus = new Consensus(bench, tally);
    Moments finest = weigh.apply(tally.scale(1).levels.get(0));
    Pool pool = new Pool(tally.scale(1), finest, finest, sigma, true);
    Estimate estimate =
        consensus.estimate(merge ? pool.coarsest() : pool, new float[bench.finest.count()]);
    IntStream.range(0, bench.finest.count()).forEach(cell -> consensus.perFrame(estimate, cell));
    return estimate;
  }

  /**
   * For a sum over a wide field in each frame: the plain estimate, which takes a fifth of the time,
   * if it matches well in most places.
   */
  static Optional<Estimate> forSums(Bench bench, Tally tally, double pool) {
    Estimate plain = plain(bench, tally, pool);
    long matched =
        IntStream.range(0, bench.finest.count())
            .filter(cell -> plain.correlation()[cell] > Fit.MATCHED)
            .count();
    if (bench.finest.cell() > Level.CELL) {
      Stream.of(plain.xx(), plain.xy(), plain.yy())
          .forEach(weight -> Rows.scale(weight, weight, MERGED_SCATTER));
    }
    return Optional.of(plain).filter(unused -> matched > MOST * bench.finest.count());
  }

  private void perFrame(Estimate estimate, int cell) {
    float rate = (float) tally.rate(cell);
    estimate.shift().x()[cell] *= rate;
    estimate.shift().y()[cell] *= rate;
  }

  private Estimate solve(double pool) {
    Tally.Scale single = tally.scale(1);
    Moments finest = single.levels.get(0).robust(bench.pooling);
    List<Pool> pools = new ArrayList<>();
    for (double share : POOLS) {
      pools.add(
          new Pool(
              single,
              finest,
              finest,
              share < 1
                  ? Math.max(NARROWEST, share * pool / Level.CELL)
                  : share * sigma(pool, bench.finest),
              share >= 1));
    }
    for (Level level : bench.levels) {
      for (Tally.Scale scale : tally.scales()) {
        if (level.index() > 0 || scale.bin > 1) {
          pools.add(
              new Pool(
                  scale,
                  scale.levels.get(level.index()),
                  single.levels.get(level.index()),
                  sigma(pool, level),
                  true));
        }
        if (level.index() < WIDENED_LEVELS && (level.index() > 0 || scale.bin > 1)) {
          pools.add(
              new Pool(
                  scale,
                  scale.levels.get(level.index()),
                  single.levels.get(level.index()),
                  2 * sigma(pool, level),
                  true));
        }
      }
    }
    float[] texture = new float[bench.finest.count()];
    Rows.add(texture, finest.sums[Moments.GXX]);
    Rows.add(texture, finest.sums[Moments.GYY]);
    Rows.scale(texture, texture, (float) (1 / (single.pairs * Sampler.PER_CELL)));
    List<Estimate> estimates =
        bench.each(pools.size(), i -> estimate(pools.get(i).coarsest(), texture));
    Estimate result = estimates.get(0);
    for (int i = 1; i < POOLS.length; i++) {
      narrow(result, estimates.get(i), pools.get(i).sigma, POOLS[i] >= 1);
    }
    List<Estimate> wider = estimates.subList(POOLS.length, estimates.size());
    int columns = bench.finest.columns();
    bench.workers.share(
        bench.finest.rows(),
        row -> {
          for (int cell = row * columns; cell < (row + 1) * columns; cell++) {
            double tolerated = PRECISE * result.shift().length(cell);
            double wanted = 1 / (1 + result.leastWeight(cell) * 2 * tolerated * tolerated);
            for (Estimate other : wider) {
              if (other.xx()[cell] + other.yy()[cell] > LEAST_SHARE * result.leastWeight(cell)) {
                double apart = result.disagreement(cell, other) / DISAGREEING;
                result.merge(cell, other, wanted * OVERLAP / (1 + apart * apart));
              }
            }
            perFrame(result, cell);
          }
        });
    return result;
  }

  private static double sigma(double pool, Level level) {
    double sigma =
        Math.max(
            level.index() < 2 ? LEAST_POOL : LEAST_COARSE_POOL, pool / (Level.CELL * level.step()));
    return level.cell() == Level.CELL ? sigma : merged(sigma);
  }

  /** The same pool in cells that are twice as wide, and have done some of it. */
  private static double merged(double sigma) {
    return Math.sqrt(sigma * sigma - 0.25) / 2;
  }

  /**
   * Takes the narrower estimate where the wider lies further from it than its noise allows, or
   * where it is precise and {@code enough}.
   */
  private void narrow(Estimate wider, Estimate narrower, double sigma, boolean enough) {
    float[] distance = new float[bench.finest.count()];
    bench.pooling.forCells(
        bench.finest,
        cell -> {
          distance[cell] = (float) Math.min(10 * DISAGREEING, narrower.distance(cell, wider));
        });
    // One cell's distance is mostly chance.
    float[] around = bench.pooling.apply(distance, bench.finest, Math.max(0.8, sigma));
    bench.pooling.forCells(
        bench.finest,
        cell -> {
          if (narrower.known(cell)) {
            double share = 2 * around[cell] / DISAGREEING - 1;
            if (enough) {
              double tolerated = PRECISE * narrower.shift().length(cell);
              share =
                  Math.max(
                      share,
                      (narrower.xx()[cell] + narrower.yy()[cell]) / 2 * tolerated * tolerated);
            }
            wider.blend(
                cell, narrower, wider.known(cell) ? (float) Math.max(0, Math.min(1, share)) : 1);
          }
        });
  }

  /**
   * A fit belongs to where its texture is strongest, not to its cell. So it is made relative to the
   * smoothed prediction, whose slope carries it back.
   */
  private Estimate estimate(Pool pool, float[] texture) {
    Level level = pool.moments.level;
    int bin = pool.scale.bin;
    Shift own = predicted.coarsen(bench.finest, level);
    Shift smooth = bench.pooling.apply(own, level, SMOOTHER * pool.sigma);
    Moments moments = pool.moments.shifted(smooth.plus(own, -1), bin);
    // Beside clean stripes, what else a coarse level sees is their alias, or their mirror image at
    // the edge.
    float[] floor = bench.pooling.apply(bench.finest.coarsen(texture, level), level, pool.sigma);
    Rows.scale(
        floor,
        floor,
        level.index() == 0 && bin == 1
            ? 0
            : (float) (Fit.STRIPE / 4 * level.step() * level.step()));
    Fit fit = new Fit(moments, bench.pooling, pool.sigma, floor);
    if (pool.observed) {
      fit.observeErrors(moments, bench.pooling, smooth.plus(smooth, bin - 1));
    }
    Centroids centroids = new Centroids(bench.pooling, moments, pool.sigma);
    Shift rest = pool.sigma * level.span() > 2 * Level.CELL ? centroids.recenter(fit) : fit.shift;
    Estimate estimate =
        new Estimate(
            smooth.plus(rest, 1.0 / bin),
            fit.xx,
            fit.xy,
            fit.yy,
            centroids.distances(),
            new float[level.count()]);

    double patterned = PATTERNED * clearerWhenCoarser(level);
    float[] cover = bin == 1 ? new float[0] : cover(pool);
    float[] lasting = bin == 1 ? cover : lasting(pool);
    bench.pooling.forCells(
        level,
        cell -> {
          float scale = bin == 1 || cover[cell] >= LEAST_COVER ? bin * bin : 0;
          double faded = bin == 1 ? 0 : TURNOVER * Math.max(0, 1 - lasting[cell]);
          double bias = (faded + EDGES * (level.step() - 1)) * estimate.shift().length(cell);
          if (fit.known(cell)) {
            bias +=
                patterned
                    * fit.coarseNoise(cell)
                    * Math.min((double) level.step() / bin, estimate.shift().length(cell));
          }
          scale /= (float) (1 + bias * bias * scale * (fit.xx[cell] + fit.yy[cell]) / 2);
          fit.xx[cell] *= scale;
          fit.xy[cell] *= scale;
          fit.yy[cell] *= scale;
          estimate.correlation()[cell] = (float) fit.correlation(cell);
        });
    return estimate.refine(bench.workers, level, bench.finest);
  }

  /**
   * The share of a level's mismatch that the clearest coarser level is free of. Tracers that come
   * and go spoil all levels alike.
   */
  private double clearerWhenCoarser(Level level) {
    double[] ratios = Arrays.copyOfRange(mismatches, level.index(), mismatches.length);
    return ratios[0] > 0 && Double.isFinite(ratios[0])
        ? 1 - Arrays.stream(ratios).min().orElseThrow() / ratios[0]
        : 0;
  }

  /** How much of the texture that lasts from frame to frame also lasts from bin to bin. */
  private float[] lasting(Pool pool) {
    float[] own = texture(pool.moments, pool.sigma);
    float[] single = texture(pool.single, pool.sigma);
    for (int cell = 0; cell < own.length; cell++) {
      own[cell] = single[cell] > 0 ? own[cell] / single[cell] : 1;
    }
    return own;
  }

  private float[] texture(Moments moments, double sigma) {
    float[] sum = moments.sums[Moments.GXX].clone();
    Rows.add(sum, moments.sums[Moments.GYY]);
    sum = bench.pooling.apply(sum, moments.level, sigma);
    float[] count = bench.pooling.apply(moments.sums[Moments.COUNT], moments.level, sigma);
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] = count[cell] > 0 ? sum[cell] / count[cell] : 0;
    }
    return sum;
  }

  /** The share of a scale's pairs that were sampled, relative to that of the single frames. */
  private float[] cover(Pool pool) {
    Level level = pool.moments.level;
    Tally.Scale single = tally.scale(1);
    float[] cover = bench.pooling.apply(pool.moments.sums[Moments.COUNT], level, pool.sigma);
    float[] all = bench.pooling.apply(pool.single.sums[Moments.COUNT], level, pool.sigma);
    for (int cell = 0; cell < cover.length; cell++) {
      cover[cell] = (float) (cover[cell] / pool.scale.pairs / (all[cell] / single.pairs));
    }
    return cover;
  }
}
