package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * The energy model of Adelson &amp; Bergen (1985). An even and an odd Gabor filter along the axis,
 * e and o, each take a fast and a slow band-pass, F and S. The cells are (eS ± oF)² + (eF ∓ oS)².
 * {@code tau} is in frames.
 */
public record MotionEnergy(double tau) implements Detector {
  /** Of the Gabor filters, in spacings. Both are our choice. */
  private static final double WAVELENGTH = 8;

  private static final int SIGMA = 4;
  private static final int REACH = 3 * SIGMA;

  @Override
  public List<Stage> stages() {
    return List.of(bandPass(4), bandPass(6));
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    Gabor fast = new Gabor(retina, bandPass(4), baseline, WAVELENGTH, SIGMA, REACH);
    Gabor slow = new Gabor(retina, bandPass(6), baseline, WAVELENGTH, SIGMA, REACH);
    return new Row() {
      @Override
      public void load(Band band, int y) {
        fast.load(band, y);
        slow.load(band, y);
      }

      @Override
      public void cells(float[] preferred, float[] opposite) {
        energy(preferred, 1, fast.even, fast.odd, slow.even, slow.odd);
        energy(opposite, -1, fast.even, fast.odd, slow.even, slow.odd);
      }

      @Override
      public void inputDifference(float[] out) {
        System.arraycopy(fast.odd, 0, out, 0, out.length);
      }
    };
  }

  @Override
  public int centeredReach() {
    return REACH;
  }

  /** Lⁿ - Lⁿ⁺², where L is one low-pass. */
  private Stage bandPass(int n) {
    Stage early = Stage.SAMPLED;
    for (int i = 0; i < n; i++) {
      early = early.lowPass(tau);
    }
    return early.plus(-1, early.lowPass(tau).lowPass(tau));
  }

  private static void energy(
      float[] out, float sign, float[] eF, float[] oF, float[] eS, float[] oS) {
    for (int x = 0; x < out.length; x++) {
      float first = eS[x] + sign * oF[x];
      float second = eF[x] - sign * oS[x];
      out[x] = first * first + second * second;
    }
  }
}
