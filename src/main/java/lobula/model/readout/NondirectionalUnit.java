package lobula.model.readout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Rows;
import lobula.model.detector.Arms;
import lobula.model.detector.Baseline;
import lobula.model.retina.Band;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;
import lobula.movie.Margin;

/** A row of a {@link NondirectionalReadout}. */
final class NondirectionalUnit implements Unit {
  /** The neighbors that share a kind of sampling unit. */
  private record Group(Probe direct, Probe[] neighbors) {}

  private final Group[] groups;
  private final Margin margin;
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
    groups =
        probes.entrySet().stream()
            .map(
                kind ->
                    new Group(
                        retina.probe(arms.direct(), kind.getKey(), 0, 0),
                        kind.getValue().toArray(Probe[]::new)))
            .toArray(Group[]::new);
    margin = Baseline.margin(baselines, retina);
    sum = new float[retina.width()];
  }

  @Override
  public void respond(Band band, int y, float[] out) {
    respond(groups[0], band, y, out);
    for (int g = 1; g < groups.length; g++) {
      respond(groups[g], band, y, sum);
      Rows.add(out, sum);
    }
  }

  private static void respond(Group group, Band band, int y, float[] out) {
    Probe[] neighbors = group.neighbors;
    if (neighbors.length == 4) {
      timesFour(
          group.direct.row(band, y),
          neighbors[0].row(band, y),
          neighbors[1].row(band, y),
          neighbors[2].row(band, y),
          neighbors[3].row(band, y),
          out);
      return;
    }
    System.arraycopy(neighbors[0].row(band, y), 0, out, 0, out.length);
    for (int n = 1; n < neighbors.length; n++) {
      Rows.add(out, neighbors[n].row(band, y));
    }
    Rows.multiply(out, out, group.direct.row(band, y));
  }

  private static void timesFour(
      float[] direct, float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = direct[x] * (a[x] + b[x] + c[x] + d[x]);
    }
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
