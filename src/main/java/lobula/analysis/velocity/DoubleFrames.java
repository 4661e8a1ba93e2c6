package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.movie.FramePairs;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/**
 * Tells double frames, as a PIV camera takes them, from a movie: each A matches its B, and no B the
 * next A.
 */
final class DoubleFrames {
  /** A look at the middle of the first frames is enough. */
  private static final int SIDE = 256;

  private static final int FRAMES = 8;

  /**
   * Less their mean, the first two of so few frames of any slow movie are alike, and the middle two
   * are not.
   */
  private static final int FEWEST = 5;

  /**
   * Every A and B must correlate this well, and this many times better than any B and the next A.
   */
  private static final double LEAST_MATCH = 0.25;

  private static final double BETTER = 2;

  /** Enough to tell how a folder is named. */
  private static final int MOST_NAMES = 100;

  private DoubleFrames() {}

  static boolean decide(Job job, FlowSettings.Pairing pairing) {
    int frames = job.movie().frames();
    if (job.movie().first() % 2 == 1) {
      if (decide(job.on(job.movie().stretch(1, frames)).quietly(), pairing)) {
        throw new UsageException(
            "first_frame is the B of a double frame. Start at an odd frame, or set pairs=no.");
      }
      return false;
    }
    if (pairing == FlowSettings.Pairing.YES && frames % 2 == 1) {
      job.monitor().note("The last frame has no partner, and is left out.");
    }
    if (pairing != FlowSettings.Pairing.AUTO) {
      return pairing == FlowSettings.Pairing.YES;
    }
    boolean named = areNamed(job.movie());
    if (!named && (frames < 4 || !areMatched(job))) {
      return false;
    }
    job.monitor()
        .note(
            (named
                    ? "The frames are named A and B"
                    : "Each odd frame matches only the one after it")
                + ", so they are taken as double frames: only A to B is motion, and frame_interval"
                + " is the time from A to B. Set pairs=no for an ordinary movie.");
    return decide(job, FlowSettings.Pairing.YES);
  }

  /**
   * Names such as 0001A.tif and 0001B.tif. A file that is missing would swap all later pairs, so it
   * is an error.
   */
  private static boolean areNamed(Movie movie) {
    IntFunction<String> labels = movie.labels();
    int pairs = movie.frames() / 2;
    int named = 0;
    while (named < pairs
        && FramePairs.arePartners(labels.apply(2 * named), labels.apply(2 * named + 1))) {
      named++;
    }
    if (named == pairs) {
      return named >= 2 || movie.frames() == 2;
    }
    // Names such as a, b, c, d have partners too, but fewer.
    long partners =
        IntStream.range(1, Math.min(movie.frames(), MOST_NAMES))
            .filter(t -> FramePairs.arePartners(labels.apply(t - 1), labels.apply(t)))
            .count();
    if (partners >= Math.max(2, Math.min(movie.frames(), MOST_NAMES) / 3.0)) {
      throw new InputException(
          "The frames are named as double frames, but "
              + labels.apply(2 * named)
              + " is followed by "
              + labels.apply(2 * named + 1)
              + ". Add the missing file or remove its partner, or set pairs=no.");
    }
    return false;
  }

  private static boolean areMatched(Job job) {
    Movie piece = job.movie().middle(SIDE, FRAMES);
    Bench bench = new Bench(Level.of(piece), job.workers());
    Pyramid pyramid = new Pyramid(bench.levels);
    Exposure exposure = new Exposure();
    Map<Integer, float[][]> frames = new TreeMap<>();
    for (int t = 0; t < piece.frames(); t++) {
      float[][] frame = Pyramid.planes(bench.levels);
      pyramid.build(piece.source().apply(t), frame);
      Exposure.Look look = Exposure.Look.of(frame[bench.tracking.index()], bench.tracking);
      if (look.contrast() > 0) {
        Arrays.stream(frame).forEach(exposure.next(look)::apply);
        frames.put(t, frame);
      }
    }
    if (alternate(bench, frames)) {
      return true;
    }
    // Over a still background every frame matches the next.
    float[][] mean = Pyramid.mean(bench.levels, frames.values());
    for (float[][] frame : frames.values()) {
      for (int level = 0; level < mean.length; level++) {
        Rows.addScaled(frame[level], mean[level], -1);
      }
    }
    return frames.size() > FEWEST && alternate(bench, frames);
  }

  /** The frames are by their numbers, without the blank ones. */
  private static boolean alternate(Bench bench, Map<Integer, float[][]> frames) {
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    DoubleSummaryStatistics between = new DoubleSummaryStatistics();
    for (Map.Entry<Integer, float[][]> frame : frames.entrySet()) {
      int t = frame.getKey();
      float[][] before = frames.get(t - 1);
      if (before != null) {
        (t % 2 == 1 ? within : between)
            .accept(Track.of(bench, new Pair(before, frame.getValue(), t - 1, t)).match(0));
        if (within.getMin() < Math.max(LEAST_MATCH, BETTER * between.getMax())) {
          return false;
        }
      }
    }
    return within.getCount() >= 2 && between.getCount() >= 1;
  }
}
