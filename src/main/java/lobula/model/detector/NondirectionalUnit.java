package lobula.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lobula.analysis.response.SampledMovie;
import lobula.engine.filter.Rows;
import lobula.model.retina.Block;
import lobula.model.retina.Lattice;
import lobula.model.retina.Optics;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.UsageException;
import lobula.settings.Options;

/** An input times the sum of its delayed neighbors (Higgins 2004). */
public final class NondirectionalUnit implements Unit {
  /** Probes of the neighbors that share a kind of sampling unit. */
  private record Group(boolean vertical, List<Probe> probes) {}

  private final List<Group> groups = new ArrayList<>();
  private final Margin margin;
  private final float[] neighbor;
  private final float[] sum;

  private NondirectionalUnit(Retina retina, List<Integer> directions) {
    Movie movie = retina.job().movie();
    boolean twoFields = retina.optics().fields().size() > 1;
    List<Baseline> baselines = new ArrayList<>();
    Map<Boolean, List<Probe>> probes = new TreeMap<>();
    for (int degrees : directions) {
      Baseline baseline = Baseline.from(retina.optics().spacing(), degrees, movie);
      baselines.add(baseline);
      probes
          .computeIfAbsent(twoFields && degrees % 180 == 90, unused -> new ArrayList<>())
          .add(new Probe(baseline.x2(), baseline.y2(), movie.width()));
    }
    probes.forEach((vertical, list) -> groups.add(new Group(vertical, list)));
    margin = Baseline.margin(baselines, retina.optics(), movie);
    neighbor = new float[movie.width()];
    sum = new float[movie.width()];
  }

  public static Supplier<Unit> read(Retina retina) {
    List<Integer> directions = directions(retina.job().options(), retina.optics());
    return () -> new NondirectionalUnit(retina, directions);
  }

  /** Reads {@code neighbors} and, for two of them, {@code axis}. */
  public static List<Integer> directions(Options options, Optics optics) {
    boolean hexagonal = optics.lattice() == Lattice.HEXAGONAL;
    int count =
        options
            .derive("neighbors", hexagonal ? "6" : options.is("preset", "higgins") ? "2" : "4")
            .whole("neighbors", 2, 6);
    if (count % 2 != 0) {
      throw new UsageException("neighbors is " + count + ", but must be 2, 4 or 6.");
    }
    int first =
        count == 2 && options.choice("axis", SampledMovie.Axis.class) == SampledMovie.Axis.VERTICAL
            ? 90
            : 0;
    return IntStream.range(0, count).mapToObj(i -> first + i * 360 / count).toList();
  }

  @Override
  public void respond(Block block, int t, int y, float[] out) {
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      float[][] delayed = block.delayed(t, group.vertical(), false);
      System.arraycopy(group.probes().get(0).row(delayed, y, neighbor), 0, sum, 0, sum.length);
      for (int p = 1; p < group.probes().size(); p++) {
        Rows.add(sum, group.probes().get(p).row(delayed, y, neighbor));
      }
      if (g == 0) {
        Rows.multiply(out, sum, block.direct(t, group.vertical())[y]);
      } else {
        Rows.addProduct(out, sum, block.direct(t, group.vertical())[y]);
      }
    }
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
