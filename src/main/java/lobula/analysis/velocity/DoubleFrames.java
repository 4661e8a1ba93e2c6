package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.analysis.velocity.background.MeanImage;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.ConstantPixels;
import lobula.analysis.velocity.frames.Frame;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.FrameReader;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.analysis.velocity.refinement.CoarseToFine;
import lobula.analysis.velocity.refinement.PairFit;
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

  /**
   * Less their mean, the first two of so few frames of any slow movie are alike, and the middle two
   * are not.
   */
  private static final int FEWEST = 5;

  /** Every A and B must correlate this many times better than any B and the next A. */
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
    Movie piece = job.movie().middle(SIDE, ConstantPixels.FRAMES);
    FlowWorkspace workspace =
        FlowWorkspace.of(
            piece, FlowParameters.STANDARD, FlowParameters.STANDARD.surroundings(), job.workers());
    FrameReader reader = new FrameReader(workspace.levels(), new ConstantPixels(piece));
    List<FramePair> pairs = new ArrayList<>();
    Frame before = null;
    for (int t = 0; t < piece.frames(); t++) {
      Frame frame =
          reader.read(piece.source().apply(t), LaplacianPyramid.planes(workspace.levels()));
      if (before != null && before.contrast() > 0 && frame.contrast() > 0) {
        pairs.add(new FramePair(before.bands(), frame.bands(), t - 1, t));
      }
      before = frame;
    }
    FlowWorkspace floored =
        pairs.isEmpty()
            ? workspace
            : workspace.withFloors(pairs.get(0).first(), pairs.get(0).second());
    if (alternate(floored, pairs)) {
      return true;
    }
    // Over a still background every frame matches the next.
    if (pairs.size() < FEWEST) {
      return false;
    }
    MeanImage mean = new MeanImage(workspace, pairs);
    return mean.without(() -> alternate(floored, mean.pairs()));
  }

  private static boolean alternate(FlowWorkspace workspace, List<FramePair> pairs) {
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    DoubleSummaryStatistics between = new DoubleSummaryStatistics();
    for (FramePair pair : pairs) {
      VectorField found = CoarseToFine.velocity(workspace, List.of(pair));
      PairFit fit = PairFit.of(workspace, pair, found, found);
      (pair.to() % 2 == 1 ? within : between).accept(fit.match());
      if (within.getMin()
          <= Math.max(workspace.parameters().certain() * fit.noise(), BETTER * between.getMax())) {
        return false;
      }
    }
    return within.getCount() >= 2 && between.getCount() >= 1;
  }
}
