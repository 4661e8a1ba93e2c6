package lobula.bench;

import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Point;
import org.opencv.core.Rect;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * Plain micro-PIV: the correlation of 32 px windows, summed over all pairs, with a parabola through
 * its peak.
 */
final class WindowCorrelation {
  private static final int WINDOW = 32;
  private static final int PITCH = 16;
  private static final int REACH = 12;

  private WindowCorrelation() {}

  /** Rightward and upward, for frames whose sides are multiples of the pitch. */
  static float[][] flow(List<Mat> frames, boolean withoutMean) {
    Mat mean = Mat.zeros(frames.get(0).size(), CvType.CV_32FC1);
    frames.forEach(
        frame -> Core.scaleAdd(frame, withoutMean ? 1.0 / frames.size() : 0, mean, mean));
    int pad = WINDOW / 2 + REACH;
    List<Mat> padded = new ArrayList<>();
    for (Mat frame : frames) {
      Mat own = new Mat();
      Core.subtract(frame, mean, own);
      Core.copyMakeBorder(own, own, pad, pad, pad, pad, Core.BORDER_REFLECT);
      padded.add(own);
    }
    Mat grid = new Mat(mean.rows() / PITCH, mean.cols() / PITCH, CvType.CV_32FC2);
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.cols(); column++) {
        grid.put(row, column, peak(padded, column * PITCH + PITCH / 2, row * PITCH + PITCH / 2));
      }
    }
    padded.forEach(Mat::release);
    Imgproc.resize(grid, grid, new Size(mean.cols(), mean.rows()));
    return Peer.planes(grid);
  }

  private static double[] peak(List<Mat> padded, int x, int y) {
    Mat sum = Mat.zeros(2 * REACH + 1, 2 * REACH + 1, CvType.CV_32FC1);
    Mat match = new Mat();
    for (int t = 1; t < padded.size(); t++) {
      Mat area = padded.get(t).submat(new Rect(x, y, WINDOW + 2 * REACH, WINDOW + 2 * REACH));
      Mat window = padded.get(t - 1).submat(new Rect(x + REACH, y + REACH, WINDOW, WINDOW));
      Imgproc.matchTemplate(area, window, match, Imgproc.TM_CCOEFF_NORMED);
      Core.add(sum, match, sum);
      area.release();
      window.release();
    }
    Point best = Core.minMaxLoc(sum.submat(1, 2 * REACH, 1, 2 * REACH)).maxLoc;
    int column = (int) best.x + 1;
    int row = (int) best.y + 1;
    double top = sum.get(row, column)[0];
    return new double[] {
      column - REACH + vertex(sum.get(row, column - 1)[0], top, sum.get(row, column + 1)[0]),
      row - REACH + vertex(sum.get(row - 1, column)[0], top, sum.get(row + 1, column)[0])
    };
  }

  private static double vertex(double before, double top, double after) {
    double curvature = before - 2 * top + after;
    return curvature < 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * curvature))) : 0;
  }
}
