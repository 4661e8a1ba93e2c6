package lobula.movie;

import java.util.Optional;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Cast;

/** The frames of an ImgLib2 image whose dimensions are x, y and time. */
final class Slices {
  private Slices() {}

  /**
   * Each frame is copied in bulk where ImgLib2 can do that, to an array that the same thread's next
   * frame overwrites.
   */
  static Optional<IntFunction<RandomAccessibleInterval<? extends RealType<?>>>> copied(
      RandomAccessibleInterval<? extends RealType<?>> image) {
    try {
      // Java cannot name the type that instanceof has found, so any native one stands for it.
      return image.getType() instanceof NativeType<?>
          ? Optional.of(blocks(Cast.<RandomAccessibleInterval<FloatType>>unchecked(image)))
          : Optional.empty();
    } catch (IllegalArgumentException unsupported) {
      return Optional.empty();
    }
  }

  private static <T extends NativeType<T> & RealType<T>>
      IntFunction<RandomAccessibleInterval<? extends RealType<?>>> blocks(
          RandomAccessibleInterval<T> image) {
    PrimitiveBlocks<T> blocks = PrimitiveBlocks.of(image, PrimitiveBlocks.OnFallback.FAIL);
    int[] size = {(int) image.dimension(0), (int) image.dimension(1), 1};
    ThreadLocal<ArrayImg<T, ?>> frames =
        ThreadLocal.withInitial(
            () -> new ArrayImgFactory<>(image.getType()).create(size[0], size[1]));
    return t -> {
      ArrayImg<T, ?> frame = frames.get();
      // Even its thread-safe form moves the position of a buffer that all threads share.
      synchronized (blocks) {
        blocks.copy(
            new long[] {image.min(0), image.min(1), image.min(2) + t},
            ((ArrayDataAccess<?>) frame.update(null)).getCurrentStorageArray(),
            size);
      }
      return frame;
    };
  }
}
