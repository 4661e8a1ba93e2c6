package lobula.io.tiff;

import java.io.IOException;
import java.util.function.IntUnaryOperator;

/**
 * How a file's pages make up a hyperstack.
 *
 * @param page the page of each plane, which are counted in ImageJ's order: channel, slice, frame
 */
record Layout(
    int channels,
    int slices,
    int frames,
    IntUnaryOperator page,
    ij.measure.Calibration calibration) {
  static Layout plain(int pages, ij.measure.Calibration calibration) {
    return new Layout(1, 1, pages, plane -> plane, calibration);
  }

  /** Pages in an order such as ZCT, whose first letter changes fastest. */
  static Layout ordered(
      String order,
      int channels,
      int slices,
      int frames,
      int pages,
      ij.measure.Calibration calibration)
      throws IOException {
    if (Math.min(channels, Math.min(slices, frames)) < 1
        || (double) channels * slices * frames > pages) {
      throw new IOException(
          "it should hold "
              + channels
              + " channels, "
              + slices
              + " slices and "
              + frames
              + " frames, but has "
              + pages
              + " pages");
    }
    int[] sizes = {channels, slices, frames};
    return new Layout(
        channels,
        slices,
        frames,
        plane -> {
          int[] place = {plane % channels, plane / channels % slices, plane / channels / slices};
          int page = 0;
          for (int i = order.length() - 1; i >= 0; i--) {
            int axis = "CZT".indexOf(order.charAt(i));
            page = page * sizes[axis] + place[axis];
          }
          return page;
        },
        calibration);
  }

  int planes() {
    return channels * slices * frames;
  }
}
