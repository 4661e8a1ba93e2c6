package lobula.io.image;

import ij.ImagePlus;
import ij.gui.Roi;
import lobula.movie.Axes;

/** The channel and slice of an image, each from 1, whose planes are analysed as a movie. */
public record PlaneChoice(Axes axes, int channel, int slice) {
  /**
   * Shows a ROI at a frame of that movie, from 1, or at all for 0. It shows in every channel, but
   * only in its own slice.
   */
  public void place(Roi roi, ImagePlus image, int frame) {
    boolean hyper = image.getNDimensions() > 3;
    if (frame == 0) {
      roi.setPosition(0, axes.slices() > 1 && axes.equals(Stacks.axes(image)) ? slice : 0, 0);
      return;
    }
    int plane = axes.plane(channel - 1, slice - 1, frame - 1) + 1;
    int[] at = image.convertIndexToPosition(plane);
    if (hyper) {
      roi.setPosition(axes.equals(Stacks.axes(image)) ? 0 : at[0], at[1], at[2]);
    } else {
      roi.setPosition(plane);
    }
  }
}
