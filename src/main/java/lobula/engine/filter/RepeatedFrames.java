package lobula.engine.filter;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells the copies with which a video is padded to its frame rate from a scene that stands still.
 * It is told, for each frame in turn, whether that equals the one before.
 */
public final class RepeatedFrames {
  /** More repeats in a row than this are a scene that stands still. */
  private static final int MOST_COPIES = 3;

  private final BitSet repeats = new BitSet();
  private int frames;
  private int inARow;

  /** Takes the next frame, and returns whether it is a copy, as far as can be told yet. */
  public boolean add(boolean same) {
    repeats.set(frames++, same);
    inARow = same ? inARow + 1 : 0;
    return same && inARow <= MOST_COPIES;
  }

  /** The share of the frames after the first that equal the one before. */
  public double share() {
    return (double) repeats.cardinality() / Math.max(1, frames - 1);
  }

  /** The frames that are no copies, judged by whole runs. All those of a still scene count. */
  public int[] originals() {
    // Where nearly every frame is repeated, as in a slow film stored at a high rate, that many
    // repeats are usual.
    double held = Quantiles.of(Curves.steps(allBut(repeats).asDoubleStream().toArray(), 1), 0.25);
    double most = held > MOST_COPIES ? held : MOST_COPIES;
    BitSet copies = new BitSet();
    for (int t = repeats.nextSetBit(0); t >= 0; t = repeats.nextSetBit(repeats.nextClearBit(t))) {
      copies.set(t, repeats.nextClearBit(t), repeats.nextClearBit(t) - t <= most);
    }
    return allBut(copies).toArray();
  }

  private IntStream allBut(BitSet leftOut) {
    return IntStream.range(0, frames).filter(t -> !leftOut.get(t));
  }
}
