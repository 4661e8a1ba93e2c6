package lobula.model.readout;

import java.util.List;
import lobula.engine.filter.Rows;
import lobula.model.detector.Baseline;
import lobula.model.detector.Detector;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;
import lobula.movie.Margin;

/** A row of an {@link OpponentReadout}. */
final class OpponentUnit implements Unit {
  /** By baseline, and then by the detector's half. */
  private final List<List<Detector.Row>> rows;

  private final Subtraction subtraction;
  private final Margin margin;
  private final float[] p;
  private final float[] q;
  private final float[] moreP;
  private final float[] moreQ;
  private final float[] unused;

  OpponentUnit(Retina retina, OpponentReadout readout) {

    int axis = readout.vertical() ? 90 : 0;
    // Averaging the two detectors beside a pixel would damp the harmonics, so only one is taken.
    List<Baseline> baselines =
        readout.inputs() == 2
            ? readout.detector().baselines(retina, axis).subList(0, 1)
            : List.of(
                Baseline.from(retina, axis - 30, readout.vertical()),
                Baseline.from(retina, axis + 30, readout.vertical()));
    rows =
        baselines.stream()
            .map(
                baseline ->
                    readout.detector().halves().stream()
                        .map(half -> half.row(retina, baseline))
                        .toList())
            .toList();
    subtraction = readout.subtraction();
    margin = Baseline.margin(baselines.stream().map(readout.detector()::span).toList(), retina);
    p = new float[retina.width()];
    q = new float[retina.width()];
    moreP = new float[retina.width()];
    moreQ = new float[retina.width()];
    unused = new float[retina.width()];
  }

  @Override
  public void respond(Band band, int y, float[] out) {
    for (int i = 0; i < rows.size(); i++) {
      for (int half = 0; half < rows.get(i).size(); half++) {
        Detector.Row row = rows.get(i).get(half);
        row.load(band, y);
        // A second half gives only its opposite cell, which replaces the first's.
        row.cells(half > 0 ? unused : i == 0 ? p : moreP, i == 0 ? q : moreQ);
      }
      if (i > 0) {
        Rows.add(p, moreP);
        Rows.add(q, moreQ);
      }
    }
    subtraction.apply(p, q, out);
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
