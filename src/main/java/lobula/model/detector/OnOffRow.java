package lobula.model.detector;

import java.util.stream.Stream;
import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;

/** The sum of a row of ON cells and a row of OFF cells. */
final class OnOffRow implements Detector.Row {
  private final Detector.Row on;
  private final Detector.Row off;
  private final float[] first;
  private final float[] second;

  private OnOffRow(Detector.Row on, Detector.Row off, int width) {
    this.on = on;
    this.off = off;
    first = new float[width];
    second = new float[width];
  }

  /** Of the row for each {@link Polarity}, ON first. */
  static Detector.Row of(Retina retina, Stream<Detector.Row> rows) {
    return rows.reduce((on, off) -> new OnOffRow(on, off, retina.width())).orElseThrow();
  }

  @Override
  public void load(Band band, int y) {
    on.load(band, y);
    off.load(band, y);
  }

  @Override
  public void cells(float[] preferred, float[] opposite) {
    on.cells(preferred, opposite);
    off.cells(first, second);
    Rows.add(preferred, first);
    Rows.add(opposite, second);
  }

  /** The signal is ON minus OFF. */
  @Override
  public void inputDifference(float[] out) {
    on.inputDifference(out);
    off.inputDifference(first);
    Rows.subtract(out, out, first);
  }
}
