package lobula.model.retina;

import java.util.List;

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
  int frame;
  boolean gaps;

  Band(List<UnitArray> arrays, int width, int height, int reach) {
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
