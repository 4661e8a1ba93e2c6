package lobula.model.retina;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;

/** Computes the stages of a {@link UnitArray} from its sampled signal. */
final class StageFilters {
  /**
   * One stage's work on row y of a frame's planes. {@code gain} is still to be applied to its
   * input.
   */
  private interface Filter {
    void apply(int worker, float[][][] planes, int y, float gain, boolean gaps);
  }

  private final Job job;
  private final Pathway pathway;
  private final UnitArray units;
  private final float[][] mean;
  private final Filter[][] passes;
  private final boolean meanHasGaps;

  /** A high-pass that alone reads the sampled signal takes the frame's gain in the same loop. */
  private final boolean gainInHighPass;

  /** {@code mean} is each unit's over time; it has no rows if no stage needs it. */
  StageFilters(Job job, Pathway pathway, UnitArray units, float[][] mean) {
    this.job = job;
    this.pathway = pathway;
    this.units = units;
    this.mean = mean;
    Circuit circuit = units.circuit();
    passes =
        circuit.passes().stream()
            .map(pass -> pass.stream().map(this::filter).toArray(Filter[]::new))
            .toArray(Filter[][]::new);
    meanHasGaps =
        Arrays.stream(mean)
            .anyMatch(row -> IntStream.range(0, row.length).anyMatch(x -> Float.isNaN(row[x])));
    gainInHighPass =
        circuit.steps().stream()
            .limit(1)
            .anyMatch(step -> step.stage().kind() == Stage.Kind.HIGH_PASS && step.to() == 0);
  }

  private Filter filter(Circuit.Step step) {
    double value = step.stage().value();
    int from = step.from();
    int other = step.other();
    int to = step.to();
    int width = job.movie().width();
    double across = pathway.optics().spacing();
    double down = across * job.movie().calibration().aspect();
    return switch (step.stage().kind()) {
      case HIGH_PASS -> {
        FirstOrderFilter filter =
            new FirstOrderFilter(value * pathway.pace(), width, job.movie().height());
        yield (worker, planes, y, gain, gaps) ->
            filter.highPass(y, copy(planes[from][y], planes[to][y]), gain, gaps);
      }
      case LOW_PASS -> {
        FirstOrderFilter filter =
            new FirstOrderFilter(value * pathway.pace(), width, job.movie().height());
        yield (worker, planes, y, gain, gaps) ->
            filter.lowPass(y, planes[from][y], gaps, planes[to][y]);
      }
      case PLUS_MEAN ->
          (worker, planes, y, gain, gaps) ->
              sum(planes[to][y], planes[from][y], (float) value, mean[y]);
      case CONTRAST -> {
        float[] even = new float[width];
        Arrays.fill(even, (float) units.field().gain(0));
        yield (worker, planes, y, gain, gaps) ->
            Rows.subtract(planes[to][y], planes[from][y], even);
      }
      case SATURATION ->
          (worker, planes, y, gain, gaps) ->
              saturate(copy(planes[from][y], planes[to][y]), (float) (1 / value));
      case RECTIFIER ->
          (worker, planes, y, gain, gaps) -> rectify(planes[from][y], planes[to][y], (float) value);
      case SUM ->
          (worker, planes, y, gain, gaps) ->
              sum(planes[to][y], planes[from][y], (float) value, planes[other][y]);
      case PRODUCT ->
          (worker, planes, y, gain, gaps) ->
              Rows.multiply(planes[to][y], planes[from][y], planes[other][y]);
      case NEIGHBORS ->
          neighbors(
              step,
              across * Math.cos(Math.toRadians(value)),
              -down * Math.sin(Math.toRadians(value)));
      case NORMALIZATION -> {
        List<DivisiveNormalization> each =
            job.workers().each(() -> new DivisiveNormalization(across, down, width));
        yield (worker, planes, y, gain, gaps) ->
            each.get(worker).apply(planes[from], y, gaps, planes[to][y]);
      }
      case SAMPLED -> throw new IllegalArgumentException("The sampled signal is no step.");
    };
  }

  private Filter neighbors(Circuit.Step step, double columns, double rows) {
    int width = job.movie().width();
    List<Offset> ahead = job.workers().each(() -> new Offset(columns, rows, width));
    List<Offset> behind = job.workers().each(() -> new Offset(-columns, -rows, width));
    List<float[]> scratch = job.workers().each(() -> new float[width]);
    return (worker, planes, y, gain, gaps) -> {
      float[] out = planes[step.to()][y];
      sum(
          out,
          ahead.get(worker).row(planes[step.from()], y, out),
          1,
          behind.get(worker).row(planes[step.from()], y, scratch.get(worker)));
    };
  }

  void apply(Block block) {
    for (int pass = 0; pass < passes.length; pass++) {
      Filter[] filters = passes[pass];
      boolean first = pass == 0;
      job.workers()
          .forBands(
              job.movie().height(),
              (worker, from, to) -> apply(filters, first, block, worker, from, to));
    }
  }

  /** Takes a band of rows through all frames of the block, so that its state stays in the cache. */
  private void apply(Filter[] filters, boolean first, Block block, int worker, int from, int to) {
    for (int slot = 0; slot < block.count; slot++) {
      boolean gaps = block.surveys[slot].gaps() || meanHasGaps;
      float gain = first ? block.gains[slot] : 1;
      float[][][] planes = units.planes(slot);
      for (int y = from; y < to; y++) {
        if (!gainInHighPass && gain != 1) {
          Rows.scale(planes[0][y], planes[0][y], gain);
        }
        for (int i = 0; i < filters.length; i++) {
          filters[i].apply(worker, planes, y, i == 0 && gainInHighPass ? gain : 1, gaps);
        }
      }
    }
  }

  private static float[] copy(float[] in, float[] out) {
    if (in != out) {
      System.arraycopy(in, 0, out, 0, in.length);
    }
    return out;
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
  private static void saturate(float[] row, float inverseLevel) {
    for (int x = 0; x < row.length; x++) {
      float relative = row[x] * inverseLevel;
      row[x] /= (float) Math.sqrt(1 + relative * relative);
    }
  }
}
