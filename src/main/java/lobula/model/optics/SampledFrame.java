package lobula.model.optics;

import lobula.movie.PixelArray;
import lobula.movie.Pixels;

/**
 * What a {@link SpatialSampler} holds of a frame until its rows are asked for. That is far less
 * than the rows themselves. Any sampler with the same settings can read it.
 */
public final class SampledFrame {
  /** The pixels' values, with 0 for missing ones; or 1 for each that is present. */
  static final class Layer {
    /** On half of the pixels; it has no rows on the full grid. */
    float[][] halved = new float[0][];

    /** By blur: what it needs of the whole frame. */
    float[][][] prepared = new float[0][][];
  }

  final PixelArray pixels;
  final Layer values;
  final Layer present;
  private final Pixels.Survey survey;

  /** By the frame's row: whether it has a missing pixel. Empty if none has. */
  final boolean[] gaps;

  private final int step;

  SampledFrame(
      PixelArray pixels,
      Layer values,
      Layer present,
      Pixels.Survey survey,
      boolean[] gaps,
      int step) {
    this.pixels = pixels;
    this.values = values;
    this.present = present;
    this.survey = survey;
    this.gaps = gaps;
    this.step = step;
  }

  public Pixels.Survey survey() {
    return survey;
  }

  /** Whether the grid's row y has a missing pixel. */
  public boolean hasGaps(int y) {
    return gaps.length > 0 && gaps[step * y];
  }
}
