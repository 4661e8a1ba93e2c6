package lobula.testing;

import ij.ImagePlus;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.util.BitSet;
import java.util.Map;
import lobula.io.table.Csv;

/** Real recordings, and what others measured in them. */
public final class RealFlows {
  /** In pixels: the vessels' inner pixels are further than this from their walls. */
  private static final int WALL = 3;

  private RealFlows() {}

  /** Blood vessels. The published speed, in px/frame, stands in {@code vx}; it has no direction. */
  public static FlowScene vessels() {
    ImagePlus movie = Movies.open(Needs.data("vessels/vessels.tif"));
    ImageProcessor published =
        new Opener().openImage(Needs.data("vessels/published-speed.tif").toString()).getProcessor();
    int width = movie.getWidth();
    FlowScene scene = empty(movie);
    for (int i = 0; i < scene.vx().length; i++) {
      boolean inner = true;
      for (int down = -WALL; down <= WALL; down++) {
        for (int right = Math.abs(down) - WALL; right <= WALL - Math.abs(down); right++) {
          inner &= published.getPixelValue(i % width + right, i / width + down) > 0;
        }
      }
      scene.counted().set(i, inner);
      // The recording has 120 frames/s and 0.77 µm/px.
      scene.vx()[i] = published.getf(i) / 120 / 0.77f;
    }
    return scene;
  }

  /** The share of the counted pixels whose speed is within a factor of two of the published one. */
  public static double withinTwice(FlowScene vessels, float[] speed) {
    return vessels.counted().stream()
        .map(i -> Math.abs(Math.log(speed[i] / vessels.vx()[i])) < Math.log(2) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /**
   * A pair of microtubule bundles, with window correlation of their sparse channel at some points.
   */
  public static FlowScene bundles() {
    FlowScene scene = empty(Movies.open(Needs.data("nematic/dense.tif")));
    for (Map<String, String> point : Csv.read(Needs.data("nematic/reference.csv"))) {
      int i =
          Integer.parseInt(point.get("y")) * scene.movie().getWidth()
              + Integer.parseInt(point.get("x"));
      scene.counted().set(i);
      scene.vx()[i] = Float.parseFloat(point.get("vx"));
      scene.vy()[i] = Float.parseFloat(point.get("vy"));
    }
    return scene;
  }

  private static FlowScene empty(ImagePlus movie) {
    int pixels = movie.getWidth() * movie.getHeight();
    return new FlowScene(movie, new float[pixels], new float[pixels], new BitSet());
  }
}
