package lobula.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import lobula.engine.stream.Memory;
import lobula.io.file.SharedFile;

/** One directory of a TIFF file, classic or BigTIFF. Values are read when they are asked for. */
final class TiffPage {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;

  /** No tag of TIFF's: the last description, where a page has several. */
  static final int LAST_DESCRIPTION = -DESCRIPTION;

  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES = 277;
  static final int STRIP_BYTES = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int SOFTWARE = 305;
  static final int COLOR_MAP = 320;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int SAMPLE_FORMAT = 339;
  static final int METAMORPH_SETTINGS = 33628;
  static final int METAMORPH_PLANES = 33629;
  static final int ZEISS = 34412;
  static final int IMAGEJ_EXTRAS = 50839;
  static final int MICRO_MANAGER = 51123;

  /** Bytes in a value, by field type. */
  private static final int[] SIZES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

  /** A longer value is checked against the memory before it is read. */
  private static final int MOST_BYTES = 1 << 20;

  /** The offset of the next directory, or 0. */
  final long next;

  private final SharedFile file;
  private final boolean big;
  private final ByteBuffer entries;
  private final Map<Integer, Integer> places = new HashMap<>();

  TiffPage(SharedFile file, ByteOrder order, boolean big, long offset) throws IOException {
    this.file = file;
    this.big = big;
    ByteBuffer head = file.read(order, offset, big ? 8 : 2);
    long count = big ? head.getLong() : head.getShort() & 0xffff;
    int size = big ? 20 : 12;
    if (count < 1 || count > 0xffff) {
      throw new IOException("a directory is damaged");
    }
    entries = file.read(order, offset + head.capacity(), count * size + (big ? 8 : 4));
    for (int i = 0; i < count; i++) {
      int tag = entries.getShort(i * size) & 0xffff;
      places.putIfAbsent(tag, i * size);
      if (tag == DESCRIPTION) {
        places.put(LAST_DESCRIPTION, i * size);
      }
    }
    next = word((int) count * size);
  }

  boolean has(int tag) {
    return places.containsKey(tag);
  }

  long number(int tag, long fallback) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? fallback : numbers[0];
  }

  /** Empty if the tag is absent. A fraction is its numerator and then its denominator. */
  long[] numbers(int tag) throws IOException {
    if (!has(tag)) {
      return new long[0];
    }
    int type = type(tag);
    ByteBuffer bytes = bytes(tag);

    int size = type == 5 || type == 10 ? 4 : SIZES[type];
    long[] numbers = new long[bytes.remaining() / size];
    Arrays.setAll(
        numbers,
        i ->
            size == 1
                ? bytes.get() & 0xff
                : size == 2
                    ? bytes.getShort() & 0xffff
                    : size == 4 ? bytes.getInt() & 0xffffffffL : bytes.getLong());
    return numbers;
  }

  /** Where each strip or tile starts. */
  long[] starts() throws IOException {
    return numbers(has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS);
  }

  long[] lengths() throws IOException {
    return numbers(has(TILE_OFFSETS) ? TILE_BYTES : STRIP_BYTES);
  }

  /** NaN if the tag is absent. */
  double fraction(int tag) throws IOException {
    long[] parts = numbers(tag);
    return parts.length == 2 ? (double) parts[0] / parts[1] : Double.NaN;
  }

  /** UTF-8, or else Latin-1; empty if the tag is absent. */
  String text(int tag) throws IOException {
    String text = has(tag) ? UTF_8.decode(bytes(tag)).toString() : "";
    return (text.contains("\ufffd")
            ? StandardCharsets.ISO_8859_1.decode(bytes(tag)).toString()
            : text)
        .replace("\0", "");
  }

  /** How many values a tag claims. */
  long count(int tag) {
    return word(requireNonNull(places.get(tag)) + 4);
  }

  /** What a tag points at. Makers' tags often hold more than their type and count say. */
  ByteBuffer pointedAt(int tag, long length) throws IOException {
    return at(word(requireNonNull(places.get(tag)) + (big ? 12 : 8)), length);
  }

  ByteBuffer at(long offset, long length) throws IOException {
    return file.read(entries.order(), offset, length);
  }

  private int type(int tag) throws IOException {
    int type = entries.getShort(requireNonNull(places.get(tag)) + 2);
    if (type < 1 || type >= SIZES.length) {
      throw new IOException("a directory is damaged");
    }
    return type;
  }

  private ByteBuffer bytes(int tag) throws IOException {
    int place = requireNonNull(places.get(tag));
    int inline = big ? 8 : 4;
    long length = word(place + 4) * SIZES[type(tag)];
    if (length > MOST_BYTES && length <= file.size()) {
      Memory.require(10.0 * length, "a TIFF directory");
    }
    return length >= 0 && length <= inline
        ? entries.slice(place + 4 + inline, (int) length).order(entries.order())
        : file.read(entries.order(), word(place + 4 + inline), length);
  }

  private long word(int place) {
    return big ? entries.getLong(place) : entries.getInt(place) & 0xffffffffL;
  }
}
