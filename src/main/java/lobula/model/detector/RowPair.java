package lobula.model.detector;

import java.util.function.BiConsumer;
import lobula.model.retina.Band;

/** A row whose cells combine those of two rows. Its inputs are the first one's. */
class RowPair implements Detector.Row {
  final Detector.Row first;
  final Detector.Row second;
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
