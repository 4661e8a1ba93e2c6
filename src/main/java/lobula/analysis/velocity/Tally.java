package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;

/** What one layer's pairs have shown during a stretch of time. */
final class Tally {
  /**
   * Moments between frames that were first averaged in bins of so many, and how many pairs of bins
   * they hold.
   */
  static final class Scale {
    final int bin;
    final List<Moments> levels;
    double pairs;

    private Scale(int bin, List<Moments> levels) {
      this.bin = bin;
      this.levels = levels;
    }
  }

  /**
   * The weight of a stretch in which nothing is matched. It counts only where no other has
   * anything.
   */
  private static final double UNSEEN = 1e-3;

  /** A flow that is seen with this mean weight could not have gone unseen. */
  private static final double CLEAR = 0.9;

  private final Bench bench;
  private final Map<Integer, Scale> scales = new TreeMap<>();

  /**
   * By cell: the predicted displacements, the pairs and the frames that they span, each weighted by
   * whether anything was seen.
   */
  private final double[] x;

  private final double[] y;
  private final double[] pairs;
  private final double[] frames;

  /**
   * By cell: the frames in which anything was seen, and those in which only the still image was.
   */
  private final double[] active;

  private final double[] idle;

  /** By cell of the tracking level: the squared lengths of the predictions. */
  private final float[] squares;

  /** How many pairs' worth of noise went into the means that were taken from the frames. */
  double absorbed;

  Tally(Bench bench) {
    this.bench = bench;
    x = new double[bench.finest.count()];
    y = new double[x.length];
    pairs = new double[x.length];
    frames = new double[x.length];
    active = new double[x.length];
    idle = new double[x.length];
    squares = new float[bench.tracking.count()];
  }

  /**
   * Adds the steps into frames {@code start} up to {@code end} of some of a track's pairs.
   *
   * @param seen for each cell, from 0 where the track has no match to 1 where it has a precise one
   */
  void add(Track track, List<Integer> chosen, int start, int end, float[] seen) {
    Shift own = Shift.none(bench.tracking);
    Shift shared = track.shared().coarsen(bench.finest, bench.tracking);
    double count = 0;
    int steps = 0;
    for (int index : chosen) {
      Pair pair = track.layer.pairs.get(index);
      double share = (double) pair.stepsWithin(start, end) / pair.span();
      own.add(track.departure(index), share);
      Shift whole = shared.plus(track.departure(index), 1);
      Rows.addProduct(squares, whole.x(), whole.x());
      Rows.addProduct(squares, whole.y(), whole.y());
      count += share;
      steps += pair.stepsWithin(start, end);
    }
    Shift sum = own.refine(bench.tracking, bench.finest).plus(track.shared(), count);
    for (int cell = 0; cell < x.length; cell++) {
      double weight = Math.max(UNSEEN, seen[cell]);
      x[cell] += weight * sum.x()[cell];
      y[cell] += weight * sum.y()[cell];
      pairs[cell] += weight * count;
      frames[cell] += weight * steps;
      active[cell] += seen[cell] > 0 ? steps : 0;
    }
    Scale single = scale(1);
    single.levels.forEach(moments -> moments.add(track.moments(moments.level, chosen), 1));
    single.pairs += chosen.size();
  }

  /**
   * For the layer without the still image: counts frames as standing still where it saw nothing,
   * and the other layer did.
   */
  void addIdle(float[] seen, float[] seenStill, int steps) {
    for (int cell = 0; cell < idle.length; cell++) {
      idle[cell] += seen[cell] == 0 ? seenStill[cell] * steps : 0;
    }
  }

  /** Its single frames over the cells of {@link Bench#merged}. It shares the coarser levels. */
  Tally merged(Bench coarse) {
    Tally merged = new Tally(coarse);
    Cells cells = new Cells(bench.finest.columns(), bench.finest.rows(), 2);
    for (int row = 0, cell = 0; row < cells.height(); row++) {
      for (int column = 0, first = row / 2 * cells.columns();
          column < cells.width();
          column++, cell++) {
        int into = first + column / 2;
        merged.x[into] += x[cell];
        merged.y[into] += y[cell];
        merged.pairs[into] += pairs[cell];
        merged.frames[into] += frames[cell];
        merged.active[into] += active[cell];
        merged.idle[into] += idle[cell];
      }
    }
    List<Moments> levels = new ArrayList<>(scale(1).levels);
    levels.set(0, levels.get(0).merged());
    Scale single = new Scale(1, levels);
    single.pairs = scale(1).pairs;
    merged.scales.put(1, single);
    merged.absorbed = absorbed;
    return merged;
  }

  Scale scale(int bin) {
    return scales.computeIfAbsent(
        bin, unused -> new Scale(bin, bench.levels.stream().map(Moments::new).toList()));
  }

  /** From single frames on. */
  List<Scale> scales() {
    return scales.values().stream().filter(scale -> scale.pairs > 0).toList();
  }

  boolean isEmpty() {
    return scales().isEmpty();
  }

  /** The mean predicted displacement of a pair. */
  Shift predicted() {
    Shift mean = Shift.none(bench.finest);
    for (int cell = 0; cell < x.length; cell++) {
      mean.x()[cell] = (float) (x[cell] / pairs[cell]);
      mean.y()[cell] = (float) (y[cell] / pairs[cell]);
    }
    return mean;
  }

  /**
   * The root mean square of the pairs' predicted displacements, in which motion to and fro does not
   * cancel.
   */
  float[] travel() {
    float[] travel = bench.tracking.refine(squares, bench.finest).clone();
    double count = scale(1).pairs;
    for (int cell = 0; cell < travel.length; cell++) {
      travel[cell] = (float) Math.sqrt(travel[cell] / count);
    }
    return travel;
  }

  /**
   * Pairs in each frame: less than 1 where frames repeat, or where a flow that is otherwise clear
   * has stopped for a while.
   */
  double rate(int cell) {
    return pairs[cell]
        / (frames[cell]
            + (active[cell] > 0 && frames[cell] > CLEAR * active[cell] ? idle[cell] : 0));
  }
}
