package lobula.bench;

import ij.ImageStack;
import java.util.ArrayList;
import java.util.List;
import lobula.engine.filter.Rows;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.opencv.video.DISOpticalFlow;
import org.opencv.video.DenseOpticalFlow;
import org.opencv.video.FarnebackOpticalFlow;

/** OpenCV's dense optical flow methods, which give a flow field for each pair of frames. */
enum Peer {
  DIS_ULTRAFAST,
  DIS_MEDIUM,
  FARNEBACK;

  static {
    nu.pattern.OpenCV.loadLocally();
  }

  DenseOpticalFlow create() {
    return switch (this) {
      case DIS_ULTRAFAST -> DISOpticalFlow.create(DISOpticalFlow.PRESET_ULTRAFAST);
      case DIS_MEDIUM -> DISOpticalFlow.create(DISOpticalFlow.PRESET_MEDIUM);
      // The settings of OpenCV's own tutorial.
      case FARNEBACK -> FarnebackOpticalFlow.create(3, 0.5, false, 15, 3, 5, 1.2, 0);
    };
  }

  /**
   * Its mean flow over a movie, rightward and upward. It gets a blur of σ {@code blur} px and the
   * whole 8-bit range first, and a blur of σ {@code pool} px afterwards; 0 is none.
   */
  float[][] meanFlow(ImageStack stack, double blur, double pool) {
    DenseOpticalFlow method = create();
    List<Mat> frames = frames(stack);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Mat frame : frames) {
      blur(frame, blur);
      low = Math.min(low, Core.minMaxLoc(frame).minVal);
      high = Math.max(high, Core.minMaxLoc(frame).maxVal);
    }
    Mat sum = Mat.zeros(stack.getHeight(), stack.getWidth(), CvType.CV_32FC2);
    for (int t = 0; t < frames.size(); t++) {
      frames
          .get(t)
          .convertTo(frames.get(t), CvType.CV_8UC1, 255 / (high - low), -255 * low / (high - low));
      if (t > 0) {
        Mat flow = new Mat();
        method.calc(frames.get(t - 1), frames.get(t), flow);
        Core.scaleAdd(flow, 1.0 / (frames.size() - 1), sum, sum);
        flow.release();
      }
    }
    frames.forEach(Mat::release);
    blur(sum, pool);
    return planes(sum);
  }

  private static void blur(Mat image, double sigma) {
    if (sigma > 0) {
      Imgproc.GaussianBlur(image, image, new Size(), sigma);
    }
  }

  static List<Mat> frames(ImageStack stack) {
    List<Mat> frames = new ArrayList<>();
    for (int n = 1; n <= stack.getSize(); n++) {
      Mat frame = new Mat(stack.getHeight(), stack.getWidth(), CvType.CV_32FC1);
      frame.put(0, 0, (float[]) stack.getProcessor(n).convertToFloat().getPixels());
      frames.add(frame);
    }
    return frames;
  }

  /** Rightward and upward, of a flow whose y points down. */
  static float[][] planes(Mat flow) {
    float[][] planes = new float[2][flow.cols() * flow.rows()];
    for (int c = 0; c < 2; c++) {
      Mat component = new Mat();
      Core.extractChannel(flow, component, c);
      component.get(0, 0, planes[c]);
    }
    Rows.scale(planes[1], planes[1], -1);
    return planes;
  }

  static Mat mat(byte[] pixels, int width) {
    Mat mat = new Mat(pixels.length / width, width, CvType.CV_8UC1);
    mat.put(0, 0, pixels);
    return mat;
  }
}
