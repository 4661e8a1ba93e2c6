package lobula.model.retina;

/** One input of a row of detectors. {@link Retina#probe} makes it, for one thread. */
public final class Probe {
  private final UnitArray units;
  private final int output;
  private final Offset offset;
  private final int width;
  private float[] own = new float[0];

  Probe(UnitArray units, Stage stage, Offset offset, int width) {
    this.units = units;
    output = units.output(stage);
    this.offset = offset;
    this.width = width;
  }

  /**
   * What the detectors of row y receive in frame t. It is valid until the next call, and must not
   * be changed.
   */
  public float[] row(Block block, int t, int y) {
    if (own.length == 0) {
      own = new float[width];
    }
    return row(block, t, y, own);
  }

  /**
   * The same for many probes that take turns with one scratch row, which then stays in the cache.
   */
  public float[] row(Block block, int t, int y, float[] scratch) {
    return offset.row(units.rows(output, t - block.start()), y, scratch);
  }
}
