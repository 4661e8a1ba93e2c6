package lobula.model.retina;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Computes the stages of a {@link UnitArray} from its sampled signal, in the rows of one {@link
 * Stripe}.
 */
final class StageFilters {
  /** One stage's work on row y of a frame's planes. */
  private interface Filter {
    void apply(float[][][] planes, int y, boolean gaps);
  }

  private final Retina retina;
  private final UnitArray units;
  private final int top;
  private final int rows;
  private final Filter[][] passes;
  private final boolean[] meanHasGaps;

  /**
   * The correlator's two filters, if the circuit begins with just those. One loop then does both,
   * and takes the frame's gain.
   */
  private final @Nullable BandPassFilter both;

  private final int delayed;

  /** For the rows {@code top} up to {@code bottom}. */
  StageFilters(Retina retina, UnitArray units, int top, int bottom) {
    this.retina = retina;
    this.units = units;
    this.top = top;
    rows = bottom - top;
    Circuit circuit = units.circuit();
    List<Circuit.Step> first = circuit.passes().get(0);
    boolean usual =
        first.size() > 1
            && first.get(0).stage().kind() == Stage.Kind.HIGH_PASS
            && first.get(0).to() == 0
            && first
                .get(1)
                .stage()
                .equals(first.get(0).stage().lowPass(first.get(1).stage().value()));
    both =
        usual
            ? new BandPassFilter(
                retina.pace() * first.get(0).stage().value(),
                retina.pace() * first.get(1).stage().value(),
                retina.width(),
                rows)
            : null;
    delayed = usual ? first.get(1).to() : 0;
    List<Circuit.Step> done = first.subList(0, usual ? 2 : 0);
    passes =
        circuit.passes().stream()
            .map(
                pass ->
                    pass.stream()
                        .filter(step -> !done.contains(step))
                        .map(this::filter)
                        .toArray(Filter[]::new))
            .toArray(Filter[][]::new);
    meanHasGaps = new boolean[rows];
    for (int y = top; y < bottom && units.mean.length > 0; y++) {
      meanHasGaps[y - top] = Double.isNaN(Planes.mean(units.mean[y]));
    }
  }

  private Filter filter(Circuit.Step step) {
    double value = step.stage().value();
    int from = step.from();
    int other = step.other();
    int to = step.to();
    int width = retina.width();
    return switch (step.stage().kind()) {
      case HIGH_PASS -> {
        FirstOrderFilter filter = new FirstOrderFilter(value * retina.pace(), width, rows);
        yield (planes, y, gaps) -> filter.highPass(y - top, planes[from][y], gaps, planes[to][y]);
      }
      case LOW_PASS -> {
        FirstOrderFilter filter = new FirstOrderFilter(value * retina.pace(), width, rows);
        yield (planes, y, gaps) -> filter.lowPass(y - top, planes[from][y], gaps, planes[to][y]);
      }
      case PLUS_MEAN ->
          (planes, y, gaps) -> sum(planes[to][y], planes[from][y], (float) value, units.mean[y]);
      case CONTRAST -> {
        float[] even = new float[width];
        Arrays.fill(even, (float) units.field.gain(0));
        yield (planes, y, gaps) -> Rows.subtract(planes[to][y], planes[from][y], even);
      }
      case SATURATION ->
          (planes, y, gaps) -> saturate(planes[from][y], planes[to][y], (float) (1 / value));
      case RECTIFIER -> (planes, y, gaps) -> rectify(planes[from][y], planes[to][y], (float) value);
      case SUM ->
          (planes, y, gaps) -> sum(planes[to][y], planes[from][y], (float) value, planes[other][y]);
      case PRODUCT ->
          (planes, y, gaps) -> Rows.multiply(planes[to][y], planes[from][y], planes[other][y]);
      case NEIGHBORS ->
          neighbors(
              step,
              retina.columnsApart() * Math.cos(Math.toRadians(value)),
              -retina.rowsApart() * Math.sin(Math.toRadians(value)));
      case NORMALIZATION -> {
        DivisiveNormalization division =
            new DivisiveNormalization(retina.columnsApart(), retina.rowsApart(), width);
        yield (planes, y, gaps) -> division.apply(planes[from], y, gaps, planes[to][y]);
      }
      case SAMPLED -> throw new IllegalArgumentException("The sampled signal is no step.");
    };
  }

  private Filter neighbors(Circuit.Step step, double columns, double down) {
    Offset ahead = new Offset(columns, down, retina.width());
    Offset behind = new Offset(-columns, -down, retina.width());
    float[] scratch = new float[retina.width()];
    return (planes, y, gaps) -> {
      float[] out = planes[step.to()][y];
      sum(
          out,
          ahead.row(planes[step.from()], y, out),
          1,
          behind.row(planes[step.from()], y, scratch));
    };
  }

  boolean meanHasGaps(int y) {
    return units.mean.length > 0 && meanHasGaps[y - top];
  }

  /**
   * The first pass starts from {@code sampled} times {@code gain}, and leaves that row as it is.
   */
  void apply(int pass, float[] sampled, float gain, float[][][] planes, int y, boolean gaps) {
    if (pass == 0 && both != null) {
      both.apply(y - top, sampled, gain, gaps);
      hand(both.direct(y - top, gaps), planes[0], y);
      hand(both.delayed(y - top, gaps), planes[delayed], y);
    } else if (pass == 0) {
      Rows.scale(planes[0][y], sampled, gain);
    }
    for (int i = 0; pass < passes.length && i < passes[pass].length; i++) {
      passes[pass][i].apply(planes, y, gaps);
    }
  }

  /** The filter's own row will do, unless another stage may write over it. */
  private void hand(float[] row, float[][] plane, int y) {
    if (passes.length == 1 && passes[0].length == 0) {
      plane[y] = row;
    } else {
      System.arraycopy(row, 0, plane[y], 0, row.length);
    }
  }

  private static void sum(float[] out, float[] first, float weight, float[] second) {
    for (int x = 0; x < out.length; x++) {
      out[x] = first[x] + weight * second[x];
    }
  }

  private static void rectify(float[] in, float[] out, float sign) {
    for (int x = 0; x < out.length; x++) {
      out[x] = Rows.positivePart(sign * in[x]);
    }
  }

  /** x/√(1 + (x/s)²): slope 1 at 0, approaching ±s. Higgins (2004) leaves the curve open. */
  private static void saturate(float[] in, float[] out, float inverseLevel) {
    for (int x = 0; x < out.length; x++) {
      float relative = in[x] * inverseLevel;
      out[x] = in[x] / (float) Math.sqrt(1 + relative * relative);
    }
  }
}
