package lobula.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import lobula.io.file.SharedFile;
import lobula.movie.Movie;

/**
 * Where a TIFF file's pages are. Building it checks that every page is whole and like the first,
 * which the usual readers do not: they stop quietly where a file is cut off.
 */
public final class TiffIndex {
  /** What all pages must share. {@code format} is 1 for unsigned, 2 for signed and 3 for float. */
  record Shape(int width, int height, int bits, int samples, int format, int photometric) {
    static Shape of(TiffPage page) throws IOException {
      long width = page.number(TiffPage.WIDTH, 0);
      long height = page.number(TiffPage.HEIGHT, 0);
      long samples = page.number(TiffPage.SAMPLES, 1);
      if (Math.min(width, height) < 1
          || Math.max(width, height) > Movie.MAX_SIDE
          || samples < 1
          || samples > 64) {
        throw new IOException(
            "it claims frames of "
                + width
                + " x "
                + height
                + " px with "
                + samples
                + " samples each, and the limits are "
                + Movie.MAX_SIDE
                + " px and 64");
      }
      return new Shape(
          (int) width,
          (int) height,
          (int) page.number(TiffPage.BITS, 1),
          (int) samples,
          (int) page.number(TiffPage.SAMPLE_FORMAT, 1),
          (int) page.number(TiffPage.PHOTOMETRIC, 1));
    }

    long bytes() {
      return ((long) width * samples * bits + 7) / 8 * height;
    }

    boolean gray() {
      return photometric <= 1 || photometric == 3;
    }
  }

  final ByteOrder order;
  final boolean big;
  final TiffPage first;
  final Shape shape;

  /** Where a page is: its pixels, if they lie plainly in one piece, and otherwise its directory. */
  record Place(long offset, boolean plain, int number) {}

  private final List<Place> pages = new ArrayList<>();

  private final long size;

  TiffIndex(SharedFile file) throws IOException {
    size = file.size();
    ByteBuffer header = file.read(ByteOrder.BIG_ENDIAN, 0, 16);
    order = header.getShort(0) == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    big = header.order(order).getShort(2) == 43;
    long offset = big ? header.getLong(8) : header.getInt(4) & 0xffffffffL;
    first = new TiffPage(file, order, big, offset);
    shape = Shape.of(first);
    // Brent's method: a chain that loops comes back to the offset noted at the last power of two.
    long noted = -1;
    for (int number = 0; offset != 0; number++) {
      if (offset == noted) {
        throw new IOException("its pages form a loop");
      }
      noted = (number & (number + 1)) == 0 ? offset : noted;
      TiffPage page = new TiffPage(file, order, big, offset);
      // Thumbnails are no frames.
      if (number == 0 || (page.number(TiffPage.SUBFILE_TYPE, 0) & 1) == 0) {
        add(page, offset, number);
      }
      offset = page.next;
    }
  }

  /** Whether a file starts as a TIFF does, whatever its name. */
  public static boolean isTiff(byte[] start) {
    return start.length >= 4
        && List.of("49492a00", "49492b00", "4d4d002a", "4d4d002b")
            .contains(HexFormat.of().formatHex(start, 0, 4));
  }

  private void add(TiffPage page, long offset, int number) throws IOException {
    Shape own = Shape.of(page);
    if (!own.equals(shape)) {
      throw new IOException(
          "page "
              + (number + 1)
              + " is "
              + own.width
              + " x "
              + own.height
              + " px of "
              + own.bits * own.samples
              + " bits, unlike the first, which is "
              + shape.width
              + " x "
              + shape.height
              + " px of "
              + shape.bits * shape.samples);
    }
    long[] starts = page.starts();
    long[] lengths = page.lengths();
    if (starts.length == 0 || starts.length != lengths.length) {
      throw new IOException("page " + (number + 1) + " does not say where its pixels are");
    }
    boolean raw = page.number(TiffPage.COMPRESSION, 1) == 1;
    boolean plain = raw && !page.has(TiffPage.TILE_OFFSETS) && TiffStrips.canJoin(page, shape);
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] < 8 || lengths[i] < 1 || starts[i] > size - lengths[i]) {
        throw new EOFException();
      }
      plain &= i == 0 || starts[i] == starts[i - 1] + lengths[i - 1];
    }
    if (raw && Arrays.stream(lengths).sum() < shape.bytes() && shape.photometric != 6) {
      throw new EOFException();
    }
    pages.add(new Place(plain ? starts[0] : offset, plain, number));
  }

  /** Beyond 4 GB, ImageJ writes one directory and lets the other planes follow the first. */
  void extendTo(int planes) throws IOException {
    Place only = pages.get(0);
    if (pages.size() == 1 && only.plain) {
      if ((size - only.offset) / shape.bytes() < planes) {
        throw new EOFException();
      }
      IntStream.range(1, planes)
          .forEach(plane -> pages.add(new Place(only.offset + plane * shape.bytes(), true, plane)));
    }
  }

  int count() {
    return pages.size();
  }

  Place locate(int page) {
    return pages.get(page);
  }
}
