package lobula.movie;

import java.util.Arrays;
import java.util.Optional;
import lobula.kernel.Kernels;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/** A frame as one plain array, row by row, whose pixels can be turned into floats. */
@Internal
public abstract class PixelArray {
  private PixelArray() {}

  /** Nothing unless the frame is an array of unsigned bytes or shorts, or of floats. */
  public static Optional<PixelArray> of(RandomAccessibleInterval<? extends RealType<?>> frame) {
    Object storage = frame instanceof ArrayImg<?, ?> array ? array.update(null) : null;
    Object type = frame.getType();
    if (storage instanceof ShortArray shorts && type instanceof UnsignedShortType) {
      return Optional.of(new Shorts(shorts.getCurrentStorageArray()));
    }
    if (storage instanceof ByteArray bytes && type instanceof UnsignedByteType) {
      return Optional.of(new Bytes(bytes.getCurrentStorageArray()));
    }
    return storage instanceof FloatArray floats && type instanceof FloatType
        ? Optional.of(new Floats(floats.getCurrentStorageArray()))
        : Optional.empty();
  }

  public static PixelArray of(float[] plane) {
    return new Floats(plane);
  }

  /** Any other frame is copied to floats. */
  public static PixelArray ofAny(RandomAccessibleInterval<? extends RealType<?>> frame) {
    return of(frame)
        .orElseGet(
            () -> {
              float[] plane = new float[Math.toIntExact(frame.size())];
              Cursor<? extends RealType<?>> cursor = Views.flatIterable(frame).cursor();
              for (int i = 0; i < plane.length; i++) {
                plane[i] = cursor.next().getRealFloat();
              }
              return new Floats(plane);
            });
  }

  /** A copy of some consecutive pixels, in their own type. */
  public abstract PixelArray part(int offset, int count);

  /** A copy of all, in the memory of {@code spare} if that is of the same type and size. */
  public abstract PixelArray copy(@Nullable PixelArray spare);

  public abstract int bytesPerPixel();

  /** Of at most {@link Movie#MAX_SIDE} pixels, with their signs. */
  public abstract double sum(int from, int to);

  /**
   * Fills {@code part}, of at most {@link Movie#MAX_SIDE} pixels, from {@code offset} on. Returns
   * the sum of their absolute values.
   */
  public abstract double copy(int offset, float[] part);

  // A row of at most Movie.MAX_SIDE 16-bit values cannot overflow an int.
  private static final class Shorts extends PixelArray {
    private final short[] pixels;

    Shorts(short[] pixels) {
      this.pixels = pixels;
    }

    @Override
    public PixelArray part(int offset, int count) {
      return new Shorts(Arrays.copyOfRange(pixels, offset, offset + count));
    }

    @Override
    public PixelArray copy(@Nullable PixelArray spare) {
      if (spare instanceof Shorts same && same.pixels.length == pixels.length) {
        System.arraycopy(pixels, 0, same.pixels, 0, pixels.length);
        return same;
      }
      return part(0, pixels.length);
    }

    @Override
    public int bytesPerPixel() {
      return Short.BYTES;
    }

    @Override
    public double sum(int from, int to) {
      int sum = 0;
      for (int i = from; i < to; i++) {
        sum += pixels[i] & 0xffff;
      }
      return sum;
    }

    @Override
    public double copy(int offset, float[] part) {
      return Kernels.BEST.widen(part, pixels, offset);
    }
  }

  private static final class Bytes extends PixelArray {
    private final byte[] pixels;

    Bytes(byte[] pixels) {
      this.pixels = pixels;
    }

    @Override
    public PixelArray part(int offset, int count) {
      return new Bytes(Arrays.copyOfRange(pixels, offset, offset + count));
    }

    @Override
    public PixelArray copy(@Nullable PixelArray spare) {
      if (spare instanceof Bytes same && same.pixels.length == pixels.length) {
        System.arraycopy(pixels, 0, same.pixels, 0, pixels.length);
        return same;
      }
      return part(0, pixels.length);
    }

    @Override
    public int bytesPerPixel() {
      return Byte.BYTES;
    }

    @Override
    public double sum(int from, int to) {
      int sum = 0;
      for (int i = from; i < to; i++) {
        sum += pixels[i] & 0xff;
      }
      return sum;
    }

    @Override
    public double copy(int offset, float[] part) {
      return Kernels.BEST.widen(part, pixels, offset);
    }
  }

  private static final class Floats extends PixelArray {
    private final float[] pixels;

    Floats(float[] pixels) {
      this.pixels = pixels;
    }

    @Override
    public PixelArray part(int offset, int count) {
      return new Floats(Arrays.copyOfRange(pixels, offset, offset + count));
    }

    @Override
    public PixelArray copy(@Nullable PixelArray spare) {
      if (spare instanceof Floats same && same.pixels.length == pixels.length) {
        System.arraycopy(pixels, 0, same.pixels, 0, pixels.length);
        return same;
      }
      return part(0, pixels.length);
    }

    @Override
    public int bytesPerPixel() {
      return Float.BYTES;
    }

    @Override
    public double sum(int from, int to) {
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += pixels[i];
      }
      return sum;
    }

    @Override
    public double copy(int offset, float[] part) {
      System.arraycopy(pixels, offset, part, 0, part.length);
      return magnitudes(offset, part.length);
    }

    /** Four at a time, so that each addition need not wait for the last. */
    private double magnitudes(int offset, int count) {
      double sum = 0;
      int i = offset;
      for (; i + 3 < offset + count; i += 4) {
        sum +=
            (double) (Math.abs(pixels[i]) + Math.abs(pixels[i + 1]))
                + (Math.abs(pixels[i + 2]) + Math.abs(pixels[i + 3]));
      }
      for (; i < offset + count; i++) {
        sum += Math.abs(pixels[i]);
      }
      return sum;
    }
  }
}
