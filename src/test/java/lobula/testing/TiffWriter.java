package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImageStack;
import ij.process.ImageProcessor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFF files straight from the specification, in forms that ImageJ cannot save. */
public final class TiffWriter {
  public boolean big;
  public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  public int bits = 16;

  /** 1 unsigned, 2 signed, 3 float. */
  public int format = 1;

  /** 1 none, 5 LZW, 8 deflate, 32773 PackBits, 50000 Zstandard. */
  public int compression = 1;

  public boolean tiled;

  /** 3 writes each value as a gray RGB. */
  public int samples = 1;

  public int photometric = 1;
  public long[] colorMap = {};
  public String description = "";

  /** Further tags of each page, counted from 0. Adding 65536 to its number writes a tag twice. */
  public IntFunction<Map<Integer, Tag>> tags = page -> Map.of();

  /** Follows the header, for tags to point at. */
  public byte[] preamble = {};

  /** Whether one directory stands for all planes, as in MetaMorph's stacks. */
  public boolean oneDirectory;

  /** A tag's TIFF type, its count, and its bytes in little-endian order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Tag(int type, int count, byte[] bytes) {
    public static Tag text(String text) {
      byte[] bytes = (text + "\0").getBytes(UTF_8);
      return new Tag(2, bytes.length, bytes);
    }

    public static Tag number(int value) {
      return new Tag(4, 1, ints(value));
    }

    public static Tag fraction(int above, int below) {
      return new Tag(5, 1, ints(above, below));
    }

    public static byte[] ints(int... values) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      Arrays.stream(values).forEach(bytes::putInt);
      return bytes.array();
    }
  }

  private ByteBuffer out;

  public Path write(Path file, ImageStack stack) throws IOException {
    out =
        ByteBuffer.allocate(
                Math.max(
                    1 << 16,
                    40 * stack.getSize() * (stack.getWidth() + 16) * (stack.getHeight() + 16)))
            .order(order);
    out.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      out.putShort((short) 8).putShort((short) 0);
    }
    int link = out.position();
    word(0);
    out.put(preamble);
    for (int n = 1; n <= (oneDirectory ? 1 : stack.getSize()); n++) {
      link = page(stack, n, link);
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  private int page(ImageStack stack, int n, int link) throws IOException {
    ImageProcessor plane = stack.getProcessor(n);
    int width = tiled ? 16 : plane.getWidth();
    int height = tiled ? 16 : 7;
    List<Long> starts = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    for (int top = 0; top < plane.getHeight(); top += height) {
      for (int left = 0; left < plane.getWidth(); left += width) {
        byte[] bytes =
            compress(
                block(
                    plane,
                    left,
                    top,
                    width,
                    tiled ? height : Math.min(height, plane.getHeight() - top)),
                width * samples * bits / 8);
        starts.add((long) out.position());
        lengths.add((long) bytes.length);
        out.put(bytes);
      }
    }
    for (int later = 2; oneDirectory && later <= stack.getSize(); later++) {
      out.put(block(stack.getProcessor(later), 0, 0, plane.getWidth(), plane.getHeight()));
    }
    Map<Integer, long[]> tags = new TreeMap<>();
    Map.of(
            256,
            plane.getWidth(),
            257,
            plane.getHeight(),
            259,
            compression,
            262,
            samples == 3 ? 2 : photometric,
            277,
            samples)
        .forEach((tag, value) -> tags.put(tag, new long[] {value}));
    (tiled ? Map.of(322, width, 323, height) : Map.of(278, height))
        .forEach((tag, value) -> tags.put(tag, new long[] {value}));
    Map.of(258, bits, 339, format)
        .forEach(
            (tag, value) ->
                tags.put(tag, IntStream.range(0, samples).mapToLong(i -> value).toArray()));
    Map.of(tiled ? 324 : 273, starts, tiled ? 325 : 279, lengths)
        .forEach(
            (tag, values) -> tags.put(tag, values.stream().mapToLong(Long::longValue).toArray()));
    tags.put(320, colorMap);
    Map<Integer, Tag> all = new TreeMap<>();
    tags.forEach(
        (tag, values) -> {
          int size = List.of(273, 279, 324, 325).contains(tag) ? (big ? 8 : 4) : 2;
          ByteBuffer bytes = ByteBuffer.allocate(size * values.length).order(order);
          Arrays.stream(values).forEach(value -> put(bytes, size, value));
          all.put(tag, new Tag(Map.of(2, 3, 4, 4, 8, 16).get(size), values.length, bytes.array()));
        });
    if (n == 1 && !description.isEmpty()) {
      all.put(270, Tag.text(description));
    }
    all.putAll(this.tags.apply(n - 1));
    all.values().removeIf(tag -> tag.count == 0);
    return directory(all, link);
  }

  private int directory(Map<Integer, Tag> entries, int link) {
    Map<Integer, Integer> places = new HashMap<>();
    entries.forEach(
        (number, tag) -> {
          out.position(out.position() + out.position() % 2);
          places.put(number, out.position());
          out.put(tag.bytes);
        });
    int start = out.position() + out.position() % 2;
    out.position(link);
    word(start);
    put(out.position(start), big ? 8 : 2, entries.size());
    entries.forEach(
        (number, tag) -> {
          out.putShort(number.shortValue()).putShort((short) tag.type);
          word(tag.count);
          if (tag.bytes.length > (big ? 8 : 4)) {
            word(places.get(number));
          } else {
            out.put(Arrays.copyOf(tag.bytes, big ? 8 : 4));
          }
        });
    word(0);
    return out.position() - (big ? 8 : 4);
  }

  /** For whole numbers up to 2048, which binary16 holds exactly. */
  private static int half(float value) {
    int bits = Float.floatToIntBits(value);
    return value == 0
        ? 0
        : (bits >>> 31 << 15) | (((bits >> 23 & 0xff) - 112) << 10) | (bits >> 13 & 0x3ff);
  }

  private byte[] block(ImageProcessor plane, int left, int top, int width, int height) {
    ByteBuffer bytes = ByteBuffer.allocate(width * height * samples * bits / 8).order(order);
    for (int i = 0; i < width * height * samples; i++) {
      int x = left + i / samples % width;
      int y = top + i / samples / width;
      float value = x < plane.getWidth() && y < plane.getHeight() ? plane.getf(x, y) : 0;
      put(
          bytes,
          bits / 8,
          format != 3
              ? (long) value
              : bits == 16
                  ? half(value)
                  : bits == 32 ? Float.floatToIntBits(value) : Double.doubleToLongBits(value));
    }
    return bytes.array();
  }

  private byte[] compress(byte[] raw, int rowBytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (compression == 8) {
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(raw);
      }
    } else if (compression == 50000) {
      ZstdCompressor zstd = new ZstdCompressor();
      byte[] room = new byte[zstd.maxCompressedLength(raw.length)];
      packed.write(room, 0, zstd.compress(raw, 0, raw.length, room, 0, room.length));
    } else if (compression == 32773) {
      for (int at = 0, length; at < raw.length; at += length) {
        length = Math.min(128, rowBytes - at % rowBytes);
        packed.write(length - 1);
        packed.write(raw, at, length);
      }
    } else if (compression == 5) {
      // Literal codes only, with the table cleared before they outgrow nine bits.
      StringBuilder codes = new StringBuilder();
      IntConsumer code = value -> codes.append(Integer.toBinaryString(512 + value).substring(1));
      for (int i = 0; i < raw.length; i++) {
        if (i % 200 == 0) {
          code.accept(256);
        }
        code.accept(raw[i] & 0xff);
      }
      code.accept(257);
      codes.append("0000000");
      IntStream.range(0, codes.length() / 8)
          .forEach(i -> packed.write(Integer.parseInt(codes.substring(8 * i, 8 * i + 8), 2)));
    }
    return compression == 1 ? raw : packed.toByteArray();
  }

  private void word(long value) {
    put(out, big ? 8 : 4, value);
  }

  private static void put(ByteBuffer to, int size, long value) {
    switch (size) {
      case 1 -> to.put((byte) value);
      case 2 -> to.putShort((short) value);
      case 4 -> to.putInt((int) value);
      default -> to.putLong(value);
    }
  }
}
