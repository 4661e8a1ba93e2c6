package lobula.io.tiff;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lobula.engine.stream.Memory;
import lobula.io.file.SharedFile;
import lobula.io.file.UnsupportedFile;

/**
 * Where a TIFF file's pages are. Building it checks that every page is whole, which the usual
 * readers do not: they stop quietly where a file is cut off.
 */
public final class TiffIndex {
  /** In bytes for each page, while the lists grow. */
  private static final int ENTRY = 60;

  final ByteOrder order;
  final boolean big;
  final boolean zeiss;

  /** The first page that is no thumbnail. */
  final TiffPage first;

  private final SharedFile file;

  /** By page: its directory, and its pixels if they lie plainly in one piece or else 0. */
  private long[] directories = new long[16];

  private long[] pixels = new long[16];

  /** From each page on which the shape changes. */
  private final NavigableMap<Integer, PageShape> shapes = new TreeMap<>();

  private final BitSet thumbnails = new BitSet();
  private int listed;

  /** Planes that follow the only page without directories of their own. */
  private int unlisted;

  TiffIndex(SharedFile file) throws IOException {
    this.file = file;
    order = order(file);
    big = isBig(file);
    long offset = start(file);
    zeiss = new TiffPage(file, order, big, offset).has(TiffPage.ZEISS);
    if (zeiss && file.size() >= 1L << 32) {
      throw new UnsupportedFile("an LSM file over 4 GB does not say where its pixels are");
    }
    // Brent's method: a chain that loops comes back to the offset noted at the last power of two.
    long noted = -1;
    while (offset != 0) {
      if (offset == noted) {
        throw new IOException("its pages form a loop");
      }
      noted = (listed & (listed + 1)) == 0 ? offset : noted;
      TiffPage page = new TiffPage(file, order, big, offset);
      add(page, offset);
      offset = page.next;
    }
    if (thumbnails.cardinality() == listed) {
      thumbnails.clear(0);
      add(0, page(0));
    }
    first = page(thumbnails.nextClearBit(0));
  }

  /** Whether a file starts as a TIFF does, whatever its name. */
  public static boolean isTiff(byte[] start) {
    return start.length >= 4
        && List.of("49492a00", "49492b00", "4d4d002a", "4d4d002b")
            .contains(HexFormat.of().formatHex(start, 0, 4));
  }

  /** Without looking at the others. */
  static TiffPage firstPage(SharedFile file) throws IOException {
    return new TiffPage(file, order(file), isBig(file), start(file));
  }

  private static ByteOrder order(SharedFile file) throws IOException {
    return file.read(ByteOrder.BIG_ENDIAN, 0, 2).getShort() == 0x4949
        ? ByteOrder.LITTLE_ENDIAN
        : ByteOrder.BIG_ENDIAN;
  }

  private static boolean isBig(SharedFile file) throws IOException {
    return file.read(order(file), 2, 2).getShort() == 43;
  }

  private static long start(SharedFile file) throws IOException {
    ByteBuffer header = file.read(order(file), 0, 16);
    return isBig(file) ? header.getLong(8) : Integer.toUnsignedLong(header.getInt(4));
  }

  private void add(TiffPage page, long offset) throws IOException {
    if (listed == directories.length) {
      Memory.require((double) ENTRY * listed, "the index of over " + listed + " pages");
      directories = Arrays.copyOf(directories, 2 * listed);
      pixels = Arrays.copyOf(pixels, 2 * listed);
    }
    directories[listed] = offset;
    if ((page.number(TiffPage.SUBFILE_TYPE, 0) & 1) == 0) {
      add(listed, page);
    } else {
      thumbnails.set(listed);
    }
    listed++;
  }

  private void add(int number, TiffPage page) throws IOException {
    PageShape shape = PageShape.of(page, zeiss);
    if (shapes.isEmpty() || !shape.equals(shapes.lastEntry().getValue())) {
      shapes.put(number, shape);
    }
    long[] starts = page.starts();
    long[] lengths = page.lengths();
    if (starts.length == 0 || starts.length != lengths.length) {
      throw new IOException("page " + (number + 1) + " does not say where its pixels are");
    }
    boolean raw = page.number(TiffPage.COMPRESSION, 1) == 1;
    boolean plain =
        raw
            && !page.has(TiffPage.TILE_OFFSETS)
            && TiffStrips.canJoin(page, shape)
            && !TiffStrips.isPlanar(page, shape);
    for (int i = 0; i < starts.length; i++) {
      // Zeiss gives a compressed strip's length before compression.
      if (starts[i] < 8
          || lengths[i] < 1
          || starts[i] > file.size() - (zeiss && !raw ? 1 : lengths[i])) {
        throw new EOFException();
      }
      plain &= i == 0 || starts[i] == starts[i - 1] + lengths[i - 1];
    }
    if (raw && Arrays.stream(lengths).sum() < shape.bytes() && shape.photometric() != 6) {
      throw new EOFException();
    }
    pixels[number] = plain ? starts[0] : 0;
  }

  /**
   * MetaMorph, and ImageJ beyond 4 GB, write one directory and let the other planes follow the
   * first.
   */
  void extendTo(long planes) throws IOException {
    if (listed == 1 && pixels[0] > 0 && planes > 1) {
      if ((file.size() - pixels[0]) / shape(0).bytes() < planes) {
        throw new EOFException();
      }
      unlisted = Math.toIntExact(planes - 1);
    }
  }

  /** With the thumbnails. */
  int count() {
    return listed + unlisted;
  }

  /** The pages that are no thumbnails. */
  Pages frames() {
    if (thumbnails.isEmpty()) {
      return new Pages(count(), page -> page);
    }
    int[] kept = IntStream.range(0, listed).filter(page -> !thumbnails.get(page)).toArray();
    return new Pages(kept.length, i -> kept[i]);
  }

  /** Some of the pages, by their numbers in the file. */
  record Pages(int count, IntUnaryOperator number) {
    Pages part(int from, int to) {
      return new Pages(to - from, i -> number.applyAsInt(from + i));
    }
  }

  TiffPage page(int number) throws IOException {
    return new TiffPage(file, order, big, directories[Math.min(number, listed - 1)]);
  }

  PageShape shape(int number) throws IOException {
    if (number >= count() || thumbnails.get(number)) {
      throw new IOException("it has no page " + (number + 1));
    }
    return requireNonNull(shapes.floorEntry(number)).getValue();
  }

  boolean isUniform() {
    return shapes.size() == 1;
  }

  /** Where a page's pixels lie plainly in one piece; otherwise 0. */
  long pixels(int number) throws IOException {
    return number < listed ? pixels[number] : pixels[0] + number * shape(0).bytes();
  }
}
