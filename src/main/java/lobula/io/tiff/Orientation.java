package lobula.io.tiff;

import ij.process.ImageProcessor;
import java.io.IOException;

/** TIFF's Orientation tag: from 1 to 8, by where the first row and the first column belong. */
record Orientation(int code) {
  static Orientation of(TiffPage page) throws IOException {
    long code = page.number(TiffPage.ORIENTATION, 1);
    return new Orientation(code >= 1 && code <= 8 ? (int) code : 1);
  }

  boolean isPlain() {
    return code == 1;
  }

  /** Whether the stored rows are columns. */
  boolean transposes() {
    return code >= 5;
  }

  /** May change the plane. */
  ImageProcessor upright(ImageProcessor stored) {
    ImageProcessor plane = transposes() ? stored.rotateRight() : stored;
    if (code == 2 || code == 3 || code == 5 || code == 8) {
      plane.flipHorizontal();
    }
    if (code == 3 || code == 4 || code == 7 || code == 8) {
      plane.flipVertical();
    }
    return plane;
  }
}
