package lobula.analysis.velocity.refinement;

import static lobula.analysis.velocity.refinement.SplineSampler.BATCH;
import static lobula.analysis.velocity.refinement.SplineSampler.SAMPLES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.kernel.Kernels;

/**
 * Adds up the products behind {@link MomentSums} for a batch of consecutive cells. All of them
 * follow from the sum and the difference of the two frames' samples. Holds scratch rows, so each
 * thread needs its own.
 */
final class CellBatch {
  private static final ThreadLocal<CellBatch> OWN = ThreadLocal.withInitial(CellBatch::new);

  /** {@link #fold} leaves a + b in the first of these, and a - b in the second. */
  private final SplineSampler sum = new SplineSampler();

  private final SplineSampler change = new SplineSampler();
  private final HalfWay half = new HalfWay();
  private final List<Product> products = new ArrayList<>();
  private final Product sumXx = product(sum.slopeX, sum.slopeX);
  private final Product sumXy = product(sum.slopeX, sum.slopeY);
  private final Product sumYy = product(sum.slopeY, sum.slopeY);
  private final Product changeXx = product(change.slopeX, change.slopeX);
  private final Product changeXy = product(change.slopeX, change.slopeY);
  private final Product changeYy = product(change.slopeY, change.slopeY);
  private final Product mismatchX = product(change.value, sum.slopeX);
  private final Product mismatchY = product(change.value, sum.slopeY);
  private final Product residual = product(change.value, change.value);
  private final Product square = product(sum.value, sum.value);
  private final Product loss = product(change.value, sum.value);
  private final Product fluxX = product(sum.value, sum.slopeX);
  private final Product fluxY = product(sum.value, sum.slopeY);
  private final int[] samples = new int[BATCH];

  private record Product(float[][] one, float[][] other, float[] total) {}

  private CellBatch() {}

  private Product product(float[][] one, float[][] other) {
    Product product = new Product(one, other, new float[BATCH]);
    products.add(product);
    return product;
  }

  static int count(Level level) {
    return (level.count() + BATCH - 1) / BATCH;
  }

  /**
   * Fills one batch of cells. Each adds its pairs in order, so no result depends on the threads.
   *
   * @param source the level over whose cells the pairs' departures lie
   * @param velocity what the pairs have in common, over the cells of the sums
   * @param farthest a cell that is displaced further is left out
   */
  static void measure(
      int batch,
      List<WarpedPair> pairs,
      Level source,
      VectorField velocity,
      double farthest,
      MomentSums sums,
      Fading fading) {
    CellBatch own = OWN.get();
    Level level = sums.level();
    int first = batch * BATCH;
    int count = Math.min(BATCH, level.count() - first);
    Arrays.fill(own.samples, 0);
    own.half.prepare(level, source, first, count);
    own.sum.prepare(level, first, count);
    own.change.prepare(level, first, count);
    for (int i = 0; i < pairs.size(); i++) {
      own.half.fill(pairs.get(i), velocity);
      own.sum.place(level, own.half, -1, count);
      own.change.place(level, own.half, 1, count);
      if (!own.keepInside(count, (float) (farthest * farthest / 4)) && i > 0) {
        continue;
      }
      own.sum.read(pairs.get(i).first()[level.index()], level, count);
      own.change.read(pairs.get(i).second()[level.index()], level, count);
      for (int sample = 0; sample < SAMPLES; sample++) {
        own.fold(sample, count);
      }
      for (Product product : own.products) {
        Kernels.BEST.fourProducts(product.total, product.one, product.other, 0, count, i > 0);
      }
    }
    for (int i = 0; i < count; i++) {
      own.write(i, first + i, sums, fading);
    }
  }

  /** Keeps the samples that are inside both frames and not too far apart, and says if any are. */
  private boolean keepInside(int count, float mostSquared) {
    int any = 0;
    for (int i = 0; i < count; i++) {
      float square = half.x[i] * half.x[i] + half.y[i] * half.y[i];
      sum.inside[i] &= square > mostSquared ? 0 : change.inside[i];
      any |= sum.inside[i];
    }
    return any != 0;
  }

  /** Counts the samples that both frames have, and makes the others 0. */
  private void fold(int sample, int count) {
    butterfly(sum.value[sample], change.value[sample], count);
    butterfly(sum.slopeX[sample], change.slopeX[sample], count);
    butterfly(sum.slopeY[sample], change.slopeY[sample], count);
    float[] both = sum.value[sample];
    for (int i = 0; i < count; i++) {
      if ((sum.inside[i] >> sample & 1) == 1 && !Float.isNaN(both[i])) {
        samples[i]++;
      } else {
        both[i] = 0;
        sum.slopeX[sample][i] = 0;
        sum.slopeY[sample][i] = 0;
        change.value[sample][i] = 0;
        change.slopeX[sample][i] = 0;
        change.slopeY[sample][i] = 0;
      }
    }
  }

  private static void butterfly(float[] a, float[] b, int count) {
    for (int i = 0; i < count; i++) {
      float first = a[i];
      a[i] = first + b[i];
      b[i] = first - b[i];
    }
  }

  /** a b is a quarter of (a + b)² - (a - b)², and (a² + b²) / 2 a quarter of their sum. */
  private void write(int i, int cell, MomentSums sums, Fading fading) {
    sums.shared().xx()[cell] = (sumXx.total[i] - changeXx.total[i]) / 4;
    sums.shared().xy()[cell] = (sumXy.total[i] - changeXy.total[i]) / 4;
    sums.shared().yy()[cell] = (sumYy.total[i] - changeYy.total[i]) / 4;
    sums.own().xx()[cell] = (sumXx.total[i] + changeXx.total[i]) / 4;
    sums.own().xy()[cell] = (sumXy.total[i] + changeXy.total[i]) / 4;
    sums.own().yy()[cell] = (sumYy.total[i] + changeYy.total[i]) / 4;
    sums.mismatch().x()[cell] = mismatchX.total[i] / 2;
    sums.mismatch().y()[cell] = mismatchY.total[i] / 2;
    sums.residual()[cell] = residual.total[i];
    sums.energy()[cell] = (square.total[i] + residual.total[i]) / 4;
    sums.samples()[cell] = (float) samples[i];
    fading.loss()[cell] = loss.total[i] / 2;
    fading.flux().x()[cell] = fluxX.total[i] / 4;
    fading.flux().y()[cell] = fluxY.total[i] / 4;
  }
}
