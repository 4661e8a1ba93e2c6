package lobula.model.retina;

import lobula.movie.Pixels;

/** A few consecutive frames as detectors receive them. The planes are reused for the next block. */
public final class Block {
  /** Where a {@link Stage} lies in a block. {@link Retina#tap} finds it. */
  public record Tap(int plane, int field) {}

  /** Indexed by plane, slot, field, row and column. */
  final float[][][][][] planes;

  final Pixels.Survey[] surveys;

  /** What each frame is still to be multiplied by, on its way into the temporal filters. */
  final float[] gains;

  int start;
  int count;

  Block(int size, int fields, int stages, int width, int height) {
    planes = new float[stages][size][fields][height][width];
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

  /** A stage's rows at frame t. */
  public float[][] rows(Tap tap, int t) {
    return planes[tap.plane][t - start][tap.field];
  }
}
