package lobula.analysis.velocity.frames;

import java.util.BitSet;
import java.util.List;
import lobula.analysis.velocity.field.Level;
import lobula.engine.filter.Cells;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Makes {@link Frame}s of a movie's images. Holds scratch planes, so each thread needs its own. */
public final class FrameReader {
  /** Differences below this share of the intensity are rounding. */
  private static final double ROUNDING = 1e-6;

  private final Cells cells;
  private final ConstantPixels constant;
  private final LaplacianPyramid pyramid;
  private final float[][] rows;

  public FrameReader(List<Level> levels, ConstantPixels constant) {
    this.constant = constant;
    cells = levels.get(0).cells();
    pyramid = new LaplacianPyramid(levels);
    rows = new float[cells.height()][cells.width()];
  }

  /** The frame's bands go into {@code planes}. */
  public Frame read(RandomAccessibleInterval<? extends RealType<?>> image, float[][] planes) {
    Pixels.Survey survey = Pixels.read(image, rows);
    boolean gaps = constant.mask(rows) || survey.gaps();
    BitSet missing = new BitSet();
    for (int y = 0; gaps && y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        if (Float.isNaN(rows[y][x])) {
          missing.set(y * cells.width() + x);
        }
      }
    }
    double contrast = pyramid.build(rows, gaps, planes);
    return new Frame(planes, contrast > ROUNDING * survey.level() ? contrast : 0, missing);
  }
}
