package lobula.bench;

import org.opencv.core.CvType;
import org.opencv.core.Mat;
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

  static Mat mat(byte[] pixels, int width) {
    Mat mat = new Mat(pixels.length / width, width, CvType.CV_8UC1);
    mat.put(0, 0, pixels);
    return mat;
  }
}
