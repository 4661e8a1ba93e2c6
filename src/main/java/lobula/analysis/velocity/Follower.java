package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Follows one layer from block to block. Each starts from the displacement of the one before. */
final class Follower {
  /** A block is searched afresh after so many that were not. */
  private static final int MOST_UNSEARCHED = 7;

  /** Over a block, noise keeps a cell's mismatch within this many times what it was. */
  private static final double WORSE = 1.4;

  /** A mismatch of this share of the texture cannot shift its velocity by 1%. */
  private static final double SLIGHT = 0.01;

  private final Bench bench;
  private final boolean withoutStill;
  private Shift expected;

  /** By merged cell: the mismatch that was left after the last search. */
  private float[] usual = new float[0];

  private int unsearched;

  /** Every block's track uses the same, which spares the garbage collector most of its work. */
  private final List<Moments> moments = new ArrayList<>();

  Follower(Bench bench, boolean withoutStill) {
    this.bench = bench;
    this.withoutStill = withoutStill;
    expected = Shift.none(bench.finest);
  }

  /** {@code choose} picks the pairs that count. The result is valid until the next call. */
  Followed follow(
      List<Pair> pairs, boolean clean, Function<Track, List<Integer>> choose, double pool) {
    while (moments.size() < pairs.size()) {
      moments.add(new Moments(bench.tracking));
    }
    Track track =
        new Track(
            bench,
            new Layer(bench, pairs, withoutStill, clean),
            expected,
            List.copyOf(moments.subList(0, pairs.size())),
            this::recognize);
    Followed followed = Followed.of(bench, track, choose.apply(track), expected, pool);
    expected = track.shared();
    if (unsearched == 0) {
      usual = track.glance().mismatch;
    }
    return followed;
  }

  /**
   * Whether the last block looked like the last one that was searched, so that nothing new moved in
   * it.
   */
  boolean wasFamiliar() {
    return unsearched > 0;
  }

  private boolean recognize(Fit fit) {
    boolean familiar =
        usual.length > 0
            && unsearched < MOST_UNSEARCHED
            && fit.share(
                    cell -> fit.mismatch[cell] > WORSE * usual[cell] + SLIGHT * fit.gradient[cell])
                <= Track.FEW;
    unsearched = familiar ? unsearched + 1 : 0;
    return familiar;
  }
}
