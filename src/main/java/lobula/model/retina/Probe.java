package lobula.model.retina;

/** One input of a row of detectors. {@link Retina#probe} makes it, for one thread. */
public final class Probe {
  private final int array;
  private final int output;

  private final Offset offset;
  private final int width;
  private float[] own = new float[0];

  Probe(int array, int output, Offset offset, int width) {
    this.array = array;
    this.output = output;
    this.offset = offset;
    this.width = width;
  }

  /**
   * What the detectors of row y receive. It is valid until the next call, and must not be changed.
   */
  public float[] row(Band band, int y) {
    if (own.length == 0) {
      own = new float[width];
    }
    return row(band, y, own);
  }

  /**
   * The same for many probes that take turns with one scratch row, which then stays in the cache.
   */
  public float[] row(Band band, int y, float[] scratch) {
    return offset.row(band.outputs[array][output], y, scratch);
  }
}
