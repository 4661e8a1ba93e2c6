package lobula.model.retina;

import lobula.movie.Pixels;

/**
 * A few consecutive frames, which {@link Probe}s can read until the next block takes their place.
 */
public final class Block {
  final Pixels.Survey[] surveys;

  /** What each frame is still to be multiplied by, on its way into the temporal filters. */
  final float[] gains;

  int start;
  int count;

  Block(int size) {
    surveys = new Pixels.Survey[size];
    gains = new float[size];
  }

  /** The first frame. */
  public int start() {
    return start;
  }

  /** The first frame after the block. */
  public int end() {
    return start + count;
  }

  /** Whether frame t holds any NaN. */
  public boolean gaps(int t) {
    return surveys[t - start].gaps();
  }

  /** Frame t's mean absolute value, after any normalization. */
  public double level(int t) {
    return surveys[t - start].level();
  }
}
