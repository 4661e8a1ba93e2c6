package lobula.model.detector;

import java.util.function.BiConsumer;
import java.util.stream.Stream;
import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;

/** A row whose cells combine those of two rows. Its inputs are the first one's. */
class RowPair implements Detector.Row {
  private final Detector.Row first;
  private final Detector.Row second;
  private final BiConsumer<float[], float[]> combine;
  private final float[] otherPreferred;
  private final float[] otherOpposite;

  /** {@code combine} changes the first row's cells by the second one's. */
  RowPair(
      Detector.Row first, Detector.Row second, int width, BiConsumer<float[], float[]> combine) {
    this.first = first;
    this.second = second;
    this.combine = combine;
    otherPreferred = new float[width];
    otherOpposite = new float[width];
  }

  /** The sum of the cells for each {@link Polarity}, ON first. Its signal is ON minus OFF. */
  static Detector.Row onOff(Retina retina, Stream<Detector.Row> rows) {
    return rows.reduce((on, off) -> onOff(on, off, retina.width())).orElseThrow();
  }

  private static Detector.Row onOff(Detector.Row on, Detector.Row off, int width) {
    float[] offDifference = new float[width];
    return new RowPair(on, off, width, Rows::add) {
      @Override
      public void inputDifference(float[] out) {
        on.inputDifference(out);
        off.inputDifference(offDifference);
        Rows.subtract(out, out, offDifference);
      }
    };
  }

  @Override
  public final void load(Band band, int y) {
    first.load(band, y);
    second.load(band, y);
  }

  @Override
  public final void cells(float[] preferred, float[] opposite) {
    first.cells(preferred, opposite);
    second.cells(otherPreferred, otherOpposite);
    combine.accept(preferred, otherPreferred);
    combine.accept(opposite, otherOpposite);
  }

  @Override
  public void inputDifference(float[] out) {
    first.inputDifference(out);
  }
}
