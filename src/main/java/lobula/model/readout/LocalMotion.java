package lobula.model.readout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Rows;
import lobula.kernel.Kernels;
import lobula.model.detector.Baseline;
import lobula.model.detector.CorrelatorCross;
import lobula.model.detector.Detector;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import org.jspecify.annotations.Nullable;

/**
 * The detectors of all axes, combined for one row into the vector D = (Px - Qx, Py - Qy), with y
 * up, and the sums S = P + Q. Holds scratch rows, so each thread needs its own.
 *
 * <p>With unequal halves a detector's mirror image is not Q - g·P. The two then differ by D₁ + g·D₂
 * and add up to S₁ - g·S₂, where 1 and 2 name the half, and D and S are taken from those.
 */
public final class LocalMotion {
  /** The order of {@link #row}'s results. The last two, times {@link #evenGain}, are (1 - g)·S. */
  public static final int DX = 0;

  public static final int DY = 1;
  public static final int SX = 2;
  public static final int SY = 3;

  /** One half of one detector, and what it adds to each result. */
  private record Term(Detector.Row cells, float[] weights) {}

  private final List<Term> terms = new ArrayList<>();
  private final boolean plain;
  private final @Nullable CorrelatorCross cross;
  private final double evenGain;
  private final Margin margin;
  private final float[][] results;
  private final float[] difference;
  private final float[] sum;

  /** {@code gain} is g, the weight of the cell that is subtracted. */
  public LocalMotion(Retina retina, Detector detector, double gain) {
    List<Integer> axes = retina.optics().lattice().axes();
    List<Detector> halves = detector.halves();
    evenGain = halves.size() == 1 ? 1 - gain : 1;
    List<Baseline> all = new ArrayList<>();
    for (int axis : axes) {
      List<Baseline> baselines = detector.baselines(retina, axis);
      baselines.forEach(baseline -> all.add(detector.span(baseline)));
      for (Baseline baseline : baselines) {
        for (int half = 0; half < halves.size(); half++) {
          double odd =
              (halves.size() == 1 ? 1 : (half == 0 ? 1 : gain) / (1 + gain))
                  * 2
                  / axes.size()
                  / baselines.size();
          double even = (half == 0 ? 1 : -gain) / baselines.size();
          float[] weights = new float[4];
          weights[DX] = axis == 90 ? 0 : (float) (odd * Math.cos(Math.toRadians(axis)));
          weights[DY] = (float) (odd * Math.sin(Math.toRadians(axis)));
          weights[axis == 0 ? SX : SY] = (float) (axis == 0 ? even : even / (axes.size() - 1));
          terms.add(new Term(halves.get(half).row(retina, baseline), weights));
        }
      }
    }
    plain = terms.size() == 2;
    margin = Baseline.margin(all, retina);
    cross = detector.cross(retina).orElse(null);
    results = new float[4][retina.width()];
    difference = new float[retina.width()];
    sum = new float[retina.width()];
  }

  public Margin margin() {
    return margin;
  }

  public double evenGain() {
    return evenGain;
  }

  /** A2 - A1 of the detectors that {@link #row} just read, combined over the axes as D is. */
  public void differences(float[] across, float[] upward) {
    if (plain) {
      terms.get(0).cells().inputDifference(across);
      terms.get(1).cells().inputDifference(upward);
      return;
    }
    Arrays.fill(across, 0);
    Arrays.fill(upward, 0);
    for (Term term : terms) {
      term.cells().inputDifference(difference);
      Rows.addScaled(across, difference, term.weights()[DX]);
      Rows.addScaled(upward, difference, term.weights()[DY]);
    }
  }

  /**
   * Adds {@link #row}'s results and then |D| to five sums, in one pass. Only plain correlators can
   * do so; otherwise it returns false.
   */
  public boolean addTo(Band band, int y, float[][] sums) {
    if (cross != null) {
      Kernels.BEST.addOpponents(sums, cross.load(band, y));
    }
    return cross != null;
  }

  /** The same for three sums: of D's two parts, and of the squared {@link #differences}. */
  public boolean addWithContrast(Band band, int y, float[][] sums) {
    if (cross != null) {
      Kernels.BEST.addWithContrast(sums, cross.load(band, y));
    }
    return cross != null;
  }

  /** The results for row y, valid until the next call. */
  public float[][] row(Band band, int y) {
    if (plain) {
      for (int axis = 0; axis < 2; axis++) {
        Detector.Row cells = terms.get(axis).cells();
        cells.load(band, y);
        cells.opponents(results[DX + axis], results[SX + axis]);
      }
      return results;
    }
    for (float[] result : results) {
      Arrays.fill(result, 0);
    }
    for (Term term : terms) {
      term.cells().load(band, y);
      term.cells().opponents(difference, sum);
      for (int r = 0; r < results.length; r++) {
        if (term.weights()[r] != 0) {
          Rows.addScaled(results[r], r < SX ? difference : sum, term.weights()[r]);
        }
      }
    }
    return results;
  }
}
