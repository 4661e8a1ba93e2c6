package lobula.io.image;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/** Cuts a small piece out of a movie, without copying or changing it. */
public final class Excerpts {
  private static final int LEAST_FRAMES = 8;
  private static final int MOST_FRAMES = 256;

  private Excerpts() {}

  /**
   * The frames around the one on display, at most {@code side} pixels across their middle or that
   * of a {@code selection}, and as many as make about {@code pixels} in all. Its title says which
   * they are.
   */
  public static ImagePlus around(ImagePlus image, @Nullable Roi selection, int side, int pixels) {
    boolean framed = image.getNFrames() > 1;
    int frames = framed ? image.getNFrames() : image.getNSlices();
    int planes = image.getStackSize() / frames;
    int width = Math.min(side, image.getWidth());
    int height = Math.min(side, image.getHeight());
    int count =
        Math.min(frames, Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, pixels / (width * height))));
    int first =
        Math.max(
            0, Math.min(frames - count, (framed ? image.getT() : image.getZ()) - 1 - count / 2));
    Rectangle wanted =
        selection == null
            ? new Rectangle(image.getWidth(), image.getHeight())
            : selection.getBounds();
    int left =
        Math.max(0, Math.min(image.getWidth() - width, wanted.x + (wanted.width - width) / 2));
    int top =
        Math.max(0, Math.min(image.getHeight() - height, wanted.y + (wanted.height - height) / 2));
    ImageStack stack = image.getStack();
    ImagePlus excerpt =
        new ImagePlus(
            "",
            new LazyStack(
                    width,
                    height,
                    count * planes,
                    image.getBitDepth(),
                    n -> {
                      ImageProcessor plane = stack.getProcessor(first * planes + n + 1);
                      plane.setRoi(left, top, width, height);
                      return plane.crop();
                    },
                    n -> null,
                    () -> {})
                .inOrder());
    excerpt.setDimensions(image.getNChannels(), planes / image.getNChannels(), count);
    excerpt.setCalibration(image.getCalibration());
    Calibrations.apply(Calibrations.of(image), excerpt);
    excerpt.setTitle(
        "Frames "
            + (first + 1)
            + " to "
            + (first + count)
            + (width * height < image.getWidth() * image.getHeight()
                ? ", " + width + " x " + height + " px at " + left + ", " + top
                : ""));
    if (selection != null) {
      Roi moved = (Roi) selection.clone();
      moved.setImage(null);
      moved.setLocation(selection.getXBase() - left, selection.getYBase() - top);
      excerpt.setRoi(moved, false);
    }
    return excerpt;
  }
}
