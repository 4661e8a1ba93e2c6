package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;

/**
 * The sums, for each cell of a level, from which a displacement follows. The two frames of a pair
 * are read half a predicted displacement back and forward. I and g are then their mean intensity
 * and gradient (y down), and T their difference. What the prediction leaves, δ, makes T = -g·δ.
 *
 * <p>Summed over time, g·T is the opponent correlator: each frame's gradient times the next frame,
 * minus the reverse. G multiplies one frame's gradient by the other's, so noise averages out of
 * both.
 */
final class Moments {
  static final int COUNT = 0;
  static final int GX = 1;
  static final int GY = 2;
  static final int I = 3;
  static final int T = 4;
  static final int GXX = 5;
  static final int GXY = 6;
  static final int GYY = 7;

  /** The squared change of the gradient from the first frame to the second: noise, or mismatch. */
  static final int DD = 8;

  static final int GX_I = 9;
  static final int GY_I = 10;
  static final int I_I = 11;
  static final int GX_T = 12;
  static final int GY_T = 13;
  static final int I_T = 14;
  static final int T_T = 15;
  static final int SIZE = 16;

  /** A cell whose frames differ this many times more than usual counts half. */
  private static final double ODD = 1.5;

  final Level level;

  /** By moment and cell. */
  final float[][] sums;

  Moments(Level level) {
    this(level, new float[SIZE][level.count()]);
  }

  private Moments(Level level, float[][] sums) {
    this.level = level;
    this.sums = sums;
  }

  void add(Moments other, double weight) {
    for (int moment = 0; moment < SIZE; moment++) {
      Rows.addScaled(sums[moment], other.sums[moment], (float) weight);
    }
  }

  /** DD over G in the whole frame; infinite without texture. */
  double mismatchOverTexture() {
    double texture = Planes.mean(sums[GXX]) + Planes.mean(sums[GYY]);
    return texture > 0 ? Planes.mean(sums[DD]) / texture : Double.POSITIVE_INFINITY;
  }

  /** Summed over the cells of {@link Level#merged}. */
  Moments merged() {
    Cells pairs = new Cells(level.columns(), level.rows(), 2);
    return new Moments(
        level.merged(), Arrays.stream(sums).map(pairs::sums).toArray(float[][]::new));
  }

  /**
   * With less weight on the cells whose frames differ far more than those around them: there a
   * tracer has come or gone, or two flows meet.
   */
  Moments robust(Pooling pooling) {
    float[] usual = pooling.apply(sums[DD], level, 3);
    float[] weights = new float[usual.length];

    for (int cell = 0; cell < weights.length; cell++) {
      double ratio = usual[cell] > 0 ? sums[DD][cell] / (ODD * usual[cell]) : 0;
      weights[cell] = (float) (1 / (1 + ratio * ratio));
    }
    Moments weighted = new Moments(level);
    for (int moment = 0; moment < SIZE; moment++) {
      Rows.multiply(weighted.sums[moment], sums[moment], weights);
    }
    return weighted;
  }

  /**
   * What they would be, to first order, had the prediction been longer by a multiple of this. The
   * two share the sums that do not change.
   */
  Moments shifted(Shift by, double factor) {
    Moments moved = new Moments(level, sums.clone());
    IntStream.of(T, I_T, GX_T, GY_T, T_T)
        .forEach(moment -> moved.sums[moment] = sums[moment].clone());
    moved.shift(by, factor);
    return moved;
  }

  /** The same in place. */
  void shift(Shift by, double factor) {
    float[] x = new float[level.count()];
    float[] y = new float[level.count()];
    Rows.scale(x, by.x(), (float) (factor / level.step()));
    Rows.scale(y, by.y(), (float) (factor / level.step()));
    // T² grows by the shift times g·T before it and after it.
    add(T_T, GX_T, x, GY_T, y);
    add(GX_T, GXX, x, GXY, y);
    add(GY_T, GXY, x, GYY, y);
    add(T_T, GX_T, x, GY_T, y);
    add(T, GX, x, GY, y);
    add(I_T, GX_I, x, GY_I, y);
  }

  void clear() {
    Arrays.stream(sums).forEach(plane -> Arrays.fill(plane, 0));
  }

  private void add(int moment, int across, float[] x, int down, float[] y) {
    Rows.addProduct(sums[moment], sums[across], x);
    Rows.addProduct(sums[moment], sums[down], y);
  }
}
