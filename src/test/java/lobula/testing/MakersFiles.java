package lobula.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import lobula.testing.TiffWriter.Tag;

/** Small TIFFs as acquisition programs lay them out, with {@link Coded} planes. */
public final class MakersFiles {
  private MakersFiles() {}

  public static Path described(Path file, String description, int... codes) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description = description;
    return writer.write(file, Coded.planes(codes));
  }

  /** The pages are stamped {@code step} seconds apart, channel by channel. */
  public static Path scanImage(Path file, String header, int channels, double step, int... codes)
      throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.big = true;
    writer.tags =
        page ->
            Map.of(
                305,
                Tag.text(header.replace("; ", "\n")),
                270,
                Tag.text(
                    "frameNumbers = "
                        + (page / channels + 1)
                        + "\nframeTimestamps_sec = "
                        + step * Math.floorDiv(page, channels)
                        + "\n"),
                282,
                Tag.fraction(20_000, 1),
                296,
                Tag.number(3));
    return writer.write(file, Coded.planes(codes));
  }

  /** With 0.25 µm pixels, a requested interval of 1 s, and stamps 0.2 s apart. */
  public static Path lsm(Path file, int slices, int frames, int... codes) throws IOException {
    ByteBuffer stamps = ByteBuffer.allocate(8 + 8 * frames).order(ByteOrder.LITTLE_ENDIAN);
    stamps.putInt(stamps.capacity()).putInt(frames);
    IntStream.range(0, frames).forEach(t -> stamps.putDouble(500 + 0.2 * t));
    ByteBuffer info = ByteBuffer.allocate(500).order(ByteOrder.LITTLE_ENDIAN);
    info.put(Tag.ints(0x0400494c, 500, 12, 8, slices, 1, frames))
        .putDouble(40, 0.25e-6)
        .putDouble(48, 0.25e-6)
        .putShort(88, (short) (slices > 1 ? 6 : 3))
        .putDouble(112, 1)
        .putInt(132, 8);
    TiffWriter writer = new TiffWriter();
    writer.preamble = stamps.array();
    writer.tags = page -> page > 0 ? Map.of() : Map.of(34412, new Tag(1, 500, info.array()));
    return writer.write(file, Coded.planes(codes));
  }

  /** With 0.65 µm pixels and planes 40 ms apart, across midnight. */
  public static Path stk(Path file, int planes) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.oneDirectory = true;
    writer.preamble = Tag.ints(65, 100, 3, 'u' | 'm' << 8);
    int[] times =
        IntStream.range(0, planes)
            .flatMap(
                n -> {
                  int millis = 86_399_900 + 40 * n;
                  return IntStream.of(
                      0, 1, 2_460_000 + millis / 86_400_000, millis % 86_400_000, 0, 0);
                })
            .toArray();
    writer.tags =
        page ->
            Map.of(
                33628, new Tag(5, 4, Tag.ints(3, 1, 4, 8, 5, 8, 6, 16)),
                33629, new Tag(5, planes, Tag.ints(times)));
    return writer.write(file, Coded.planes(Coded.codes("T", 1, 1, planes)));
  }

  /** Positions differ by 1000 in their codes. Frames are 50 ms apart, and pixels 0.1 µm wide. */
  public static Path microManager(Path file, boolean ndTiff, int... codes) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.tags =
        page -> {
          int code = codes[page] - 1;
          int frame = code / 100 % 10;
          String place =
              ndTiff
                  ? "'Axes':{'position':%d,'time':%d,'z':%d,'channel':'dye %d'}"
                  : "'PositionIndex':%d,'FrameIndex':%d,'SliceIndex':%d,'ChannelIndex':%d";
          return Map.of(
              51123,
              Tag.text(
                  String.format(
                          Locale.ROOT,
                          "{" + place + ",'ElapsedTime-ms':%d,'PixelSizeUm':0.1}",
                          code / 1000,
                          frame,
                          code / 10 % 10,
                          code % 10,
                          7 + 50 * frame)
                      .replace('\'', '"')));
        };
    return writer.write(file, Coded.planes(codes));
  }

  /** Single quotes serve in its attributes. */
  public static String ome(String uuid, String... images) {
    return "<?xml version='1.0'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'"
        + " UUID='urn:uuid:"
        + uuid
        + "'>"
        + String.join("", images)
        + "</OME>";
  }

  public static String image(String attributes, String inside) {
    return "<Image><Pixels SizeX='12' SizeY='8' Type='uint16' "
        + attributes
        + ">"
        + inside
        + "</Pixels></Image>";
  }

  /** The file's name is its UUID too. */
  public static String run(String attributes, String file) {
    return "<TiffData "
        + attributes
        + "><UUID FileName='"
        + file
        + "'>urn:uuid:"
        + file
        + "</UUID></TiffData>";
  }
}
