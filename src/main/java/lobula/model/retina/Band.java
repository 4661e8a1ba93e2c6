package lobula.model.retina;

import java.util.List;
import lobula.model.optics.SpatialSampler;

/**
 * One frame's stages in the rows around the one that a thread is at. {@link Probe}s read them from
 * here.
 */
public final class Band {
  /** What an analysis does with one row of the grid. */
  public interface Task {
    void accept(int worker, Band band, int y);
  }

  /**
   * By array, and then by plane or by output. Rows that lie far enough apart are one array, so that
   * all stay in the cache.
   */
  final float[][][][] planes;

  final float[][][][] outputs;
  final SpatialSampler sampler;

  /** The sampling units' row that is on its way into the stages. */
  final float[] sampled;

  int frame;
  boolean gaps;

  Band(SpatialSampler sampler, List<UnitArray> arrays, int width, int height, int reach) {
    this.sampler = sampler;
    sampled = new float[width];
    planes = new float[arrays.size()][][][];
    outputs = new float[arrays.size()][][][];
    for (int a = 0; a < planes.length; a++) {
      Circuit circuit = arrays.get(a).circuit();
      float[][][] own = new float[circuit.planes()][height][];
      for (float[][] plane : own) {
        for (int y = 0; y < height; y++) {
          plane[y] = y <= 2 * reach ? new float[width] : plane[y - 2 * reach - 1];
        }
      }
      planes[a] = own;
      outputs[a] =
          arrays.get(a).outputs().stream()
              .map(stage -> own[circuit.plane(stage)])
              .toArray(float[][][]::new);
    }
  }

  public int frame() {
    return frame;
  }

  /** Whether the row's detectors may be NaN. */
  public boolean gaps() {
    return gaps;
  }
}
