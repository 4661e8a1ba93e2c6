package lobula.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Rows;
import lobula.model.retina.Block;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;

/** A row of a {@link NondirectionalReadout}. */
final class NondirectionalUnit implements Unit {
  /** Probes of the neighbors that share a kind of sampling unit. */
  private record Group(Block.Tap direct, Block.Tap delayed, List<Probe> probes) {}

  private final List<Group> groups = new ArrayList<>();
  private final Margin margin;
  private final float[] neighbor;
  private final float[] sum;

  NondirectionalUnit(Retina retina, NondirectionalReadout readout) {
    Movie movie = retina.job().movie();
    boolean twoFields = retina.optics().fields().size() > 1;
    List<Baseline> baselines = new ArrayList<>();
    Map<Boolean, List<Probe>> probes = new TreeMap<>();
    for (int degrees : readout.directions()) {
      Baseline baseline = Baseline.from(retina.optics().spacing(), degrees, movie);
      baselines.add(baseline);
      probes
          .computeIfAbsent(twoFields && degrees % 180 == 90, unused -> new ArrayList<>())
          .add(new Probe(baseline.x2(), baseline.y2(), movie.width()));
    }
    probes.forEach(
        (vertical, list) ->
            groups.add(
                new Group(
                    retina.tap(readout.adaptation().output(), vertical),
                    retina.tap(readout.delayed(), vertical),
                    list)));
    margin = Baseline.margin(baselines, retina.optics(), movie);
    neighbor = new float[movie.width()];
    sum = new float[movie.width()];
  }

  @Override
  public void respond(Block block, int t, int y, float[] out) {
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      float[][] delayed = block.rows(group.delayed(), t);
      System.arraycopy(group.probes().get(0).row(delayed, y, neighbor), 0, sum, 0, sum.length);
      for (int p = 1; p < group.probes().size(); p++) {
        Rows.add(sum, group.probes().get(p).row(delayed, y, neighbor));
      }
      if (g == 0) {
        Rows.multiply(out, sum, block.rows(group.direct(), t)[y]);
      } else {
        Rows.addProduct(out, sum, block.rows(group.direct(), t)[y]);
      }
    }
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
