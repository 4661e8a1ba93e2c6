package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImageStack;
import ij.process.ImageProcessor;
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
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFF files straight from the specification, in forms that ImageJ cannot save. */
public final class TiffWriter {
  public boolean big;
  public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  public int bits = 16;

  /** 1 unsigned, 2 signed, 3 float. */
  public int format = 1;

  /** 1 none, 5 LZW, 8 deflate, 32773 PackBits. */
  public int compression = 1;

  public boolean tiled;

  /** 3 writes each value as a gray RGB. */
  public int samples = 1;

  public int photometric = 1;
  public long[] colorMap = {};
  public String description = "";

  private ByteBuffer out;

  public Path write(Path file, ImageStack stack) throws IOException {
    out = ByteBuffer.allocate(1 << 23).order(order);
    out.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      out.putShort((short) 8).putShort((short) 0);
    }
    int link = out.position();
    word(0);
    for (int n = 1; n <= stack.getSize(); n++) {
      link = page(stack.getProcessor(n), link, n == 1);
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  private int page(ImageProcessor plane, int link, boolean first) throws IOException {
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
    byte[] text = (description + "\0").getBytes(UTF_8);
    tags.put(
        270,
        first && !description.isEmpty()
            ? IntStream.range(0, text.length).mapToLong(i -> text[i]).toArray()
            : new long[0]);
    tags.put(320, colorMap);
    tags.values().removeIf(values -> values.length == 0);
    return directory(tags, link);
  }

  private int directory(Map<Integer, long[]> tags, int link) {
    IntUnaryOperator size =
        tag -> tag == 270 ? 1 : List.of(273, 279, 324, 325).contains(tag) ? (big ? 8 : 4) : 2;
    Map<Integer, Integer> places = new HashMap<>();
    tags.forEach(
        (tag, values) -> {
          out.position(out.position() + out.position() % 2);
          places.put(tag, out.position());
          Arrays.stream(values).forEach(value -> put(out, size.applyAsInt(tag), value));
        });
    int start = out.position() + out.position() % 2;
    out.position(link);
    word(start);
    put(out.position(start), big ? 8 : 2, tags.size());
    tags.forEach(
        (tag, values) -> {
          out.putShort(tag.shortValue())
              .putShort(Map.of(1, 2, 2, 3, 4, 4, 8, 16).get(size.applyAsInt(tag)).shortValue());
          word(values.length);
          int length = values.length * size.applyAsInt(tag);
          if (length > (big ? 8 : 4)) {
            word(places.get(tag));
          } else {
            out.put(
                Arrays.copyOf(
                    Arrays.copyOfRange(out.array(), places.get(tag), places.get(tag) + length),
                    big ? 8 : 4));
          }
        });
    word(0);
    return out.position() - (big ? 8 : 4);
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
