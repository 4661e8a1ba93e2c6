package lobula.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;
import lobula.movie.Margin;

/** A row of a {@link NondirectionalReadout}. */
final class NondirectionalUnit implements Unit {
  /** Probes of the neighbors that share a kind of sampling unit. */
  private record Group(Probe direct, List<Probe> probes) {}

  private final List<Group> groups = new ArrayList<>();
  private final Margin margin;
  private final float[] neighbor;
  private final float[] sum;

  NondirectionalUnit(Retina retina, NondirectionalReadout readout) {
    Arms arms = readout.arms();
    boolean twoFields = retina.optics().fields().size() > 1;
    List<Baseline> baselines = new ArrayList<>();
    Map<Boolean, List<Probe>> probes = new TreeMap<>();
    for (int degrees : readout.directions()) {
      Baseline baseline = Baseline.from(retina, degrees, twoFields && degrees % 180 == 90);
      baselines.add(baseline);
      probes
          .computeIfAbsent(baseline.vertical(), unused -> new ArrayList<>())
          .add(baseline.second(retina, arms.delayed()));
    }
    probes.forEach(
        (vertical, list) ->
            groups.add(new Group(retina.probe(arms.direct(), vertical, 0, 0), list)));
    margin = Baseline.margin(baselines, retina);
    neighbor = new float[retina.width()];
    sum = new float[retina.width()];
  }

  @Override
  public void respond(Band band, int y, float[] out) {
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);

      System.arraycopy(group.probes().get(0).row(band, y, neighbor), 0, sum, 0, sum.length);
      for (int p = 1; p < group.probes().size(); p++) {
        Rows.add(sum, group.probes().get(p).row(band, y, neighbor));
      }
      if (g == 0) {
        Rows.multiply(out, sum, group.direct().row(band, y, neighbor));
      } else {
        Rows.addProduct(out, sum, group.direct().row(band, y, neighbor));
      }
    }
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
