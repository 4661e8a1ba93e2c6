package lobula.model.detector;

import java.util.stream.Stream;
import lobula.engine.filter.Rows;
import lobula.model.retina.Retina;

/** The sum of a row of ON cells and a row of OFF cells. */
final class OnOffRow extends RowPair {
  private final float[] offDifference;

  private OnOffRow(Detector.Row on, Detector.Row off, int width) {
    super(on, off, width, Rows::add);
    offDifference = new float[width];
  }

  /** Of the row for each {@link Polarity}, ON first. */
  static Detector.Row of(Retina retina, Stream<Detector.Row> rows) {
    return rows.reduce((on, off) -> new OnOffRow(on, off, retina.width())).orElseThrow();
  }

  /** The signal is ON minus OFF. */
  @Override
  public void inputDifference(float[] out) {
    first.inputDifference(out);
    second.inputDifference(offDifference);
    Rows.subtract(out, out, offDifference);
  }
}
