package lobula.io.image;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A virtual stack whose planes come from a function. Closing it releases what the function holds.
 */
public final class LazyStack extends VirtualStack implements AutoCloseable {
  private final int planes;
  private final IntFunction<ImageProcessor> plane;
  private final IntFunction<? extends @Nullable String> label;
  private final Runnable release;
  private boolean concurrent = true;
  private IntFunction<ImageProcessor> lent;

  /** Both functions count planes from 0. */
  public LazyStack(
      int width,
      int height,
      int planes,
      int bitDepth,
      IntFunction<ImageProcessor> plane,
      IntFunction<? extends @Nullable String> label,
      Runnable release) {
    super(width, height, null, "");
    this.planes = planes;
    this.plane = plane;
    lent = plane;
    this.label = label;
    this.release = release;
    setBitDepth(bitDepth);
  }

  /** Releases the file or process behind an image, if it has such a stack. */
  public static void release(ImagePlus image) {
    if (image.getStack() instanceof LazyStack stack) {
      stack.close();
    }
  }

  /** Marks a stack whose planes are best read in order. Others may be read by several threads. */
  public LazyStack inOrder() {
    concurrent = false;
    return this;
  }

  /** Sets a quicker way to a plane, whose pixels may be overwritten by that thread's next call. */
  public LazyStack lending(IntFunction<ImageProcessor> quick) {
    lent = quick;
    return this;
  }

  /** Plane n's pixels, from 1, for a caller that is done with them before it asks again. */
  Object borrow(int n) {
    return lent.apply(Objects.checkIndex(translate(n) - 1, planes)).getPixels();
  }

  boolean concurrent() {
    return concurrent;
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    return plane.apply(Objects.checkIndex(translate(n) - 1, planes));
  }

  @Override
  public int getSize() {
    return planes;
  }

  @Override
  public @Nullable String getSliceLabel(int n) {
    return label.apply(translate(n) - 1);
  }

  @Override
  public @Nullable String getFileName(int n) {
    return null;
  }

  @Override
  public void deleteSlice(int n) {
    IJ.error(
        "Lobula", "This stack is virtual. Duplicate it first, and delete slices from the copy.");
  }

  @Override
  public void close() {
    release.run();
  }
}
