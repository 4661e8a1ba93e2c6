package lobula.io.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The kinds of file that Lobula knows. Every list of extensions derives from this one. */
public enum Format {
  TIFF("TIFF", Reader.TIFF, Use.FRAME_OR_MOVIE, "tif", "tiff"),
  BIG_TIFF("TIFF", Reader.TIFF, Use.MOVIE, "btf", "tf8", "tf2"),
  LSM("TIFF", Reader.TIFF, Use.MOVIE, "lsm"),
  STK("TIFF", Reader.TIFF, Use.MOVIE, "stk"),
  MP4("MP4", Reader.VIDEO, Use.MOVIE, "mp4", "m4v", "3gp"),
  MOV("MOV", Reader.VIDEO, Use.MOVIE, "mov", "qt", "mj2"),
  AVI("AVI", Reader.VIDEO, Use.MOVIE, "avi"),
  MKV("MKV", Reader.VIDEO, Use.MOVIE, "mkv"),
  WEBM("WebM", Reader.VIDEO, Use.MOVIE, "webm"),
  GIF("GIF", Reader.VIDEO, Use.MOVIE, "gif"),
  MTS("MTS", Reader.VIDEO, Use.MOVIE, "mts", "m2ts", "m2t", "ts", "tod"),
  WMV("WMV", Reader.VIDEO, Use.MOVIE, "wmv", "asf"),
  MPG("MPG", Reader.VIDEO, Use.MOVIE, "mpg", "mpeg", "vob", "m2v", "mod"),
  FLV("FLV", Reader.VIDEO, Use.MOVIE, "flv"),
  MXF("MXF", Reader.VIDEO, Use.MOVIE, "mxf"),
  OGV("OGV", Reader.VIDEO, Use.MOVIE, "ogv"),
  APNG("animated PNG", Reader.VIDEO, Use.MOVIE, "apng"),
  PNG("PNG", Reader.STILL, Use.FRAME, "png"),
  JPEG("JPEG", Reader.STILL, Use.FRAME, "jpg", "jpeg"),
  BMP("BMP", Reader.STILL, Use.FRAME, "bmp"),
  PGM("PGM", Reader.STILL, Use.FRAME, "pgm"),
  PPM("PPM", Reader.STILL, Use.FRAME, "ppm"),
  PBM("PBM", Reader.STILL, Use.FRAME, "pbm"),
  MAKERS("", Reader.BIO_FORMATS, Use.MOVIE, "czi", "nd2", "lif"),
  OTHER_MAKERS(
      "",
      Reader.BIO_FORMATS,
      Use.MOVIE,
      "oib",
      "oif",
      "oir",
      "vsi",
      "ims",
      "dv",
      "r3d",
      "zvi",
      "lof",
      "lei",
      "ics",
      "sld",
      "mvd2",
      "cxd",
      "dcimg",
      "his",
      "sif",
      "spe",
      "seq",
      "nrrd",
      "mrc",
      "h5"),
  /** Recordings that neither Lobula nor Bio-Formats reads. A batch reports them all the same. */
  CAMERAS(
      "",
      Reader.NONE,
      Use.MOVIE,
      "cine",
      "mraw",
      "ser",
      "sbx",
      "isxd",
      "h264",
      "h265",
      "hevc",
      "y4m",
      "mjpeg",
      "hdf5",
      "nwb"),
  /** Those may be whole movies or single frames. */
  MEDICAL("", Reader.BIO_FORMATS, Use.FOREIGN_FRAME, "dcm", "fits"),
  PHOTOS("", Reader.NONE, Use.FOREIGN_FRAME, "jp2", "webp", "dng", "tga", "exr"),
  /** Tables: their names become titles. */
  OTHER("", Reader.NONE, Use.NAME, "csv", "tsv", "txt");

  /** A TIFF is known by its first bytes, whatever its name. */
  public enum Reader {
    TIFF,
    VIDEO,
    STILL,
    BIO_FORMATS,
    NONE
  }

  /** What such a file may be in a folder. */
  private enum Use {
    FRAME,
    MOVIE,
    FRAME_OR_MOVIE,
    FOREIGN_FRAME,
    NAME
  }

  private final String label;
  private final Reader reader;
  private final Use use;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<String> extensions;

  Format(String label, Reader reader, Use use, String... extensions) {
    this.label = label;
    this.reader = reader;
    this.use = use;
    this.extensions = List.of(extensions);
  }

  /** By the file's extension. */
  public static Optional<Format> of(Path file) {
    String extension = FileNames.extension(file);
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst();
  }

  public static boolean isTable(Path file) {
    return of(file).equals(Optional.of(OTHER));
  }

  /** The names of the readable formats that pass a test, for a message. */
  public static String names(Predicate<Format> test) {
    return Arrays.stream(values())
        .filter(format -> !format.label.isEmpty() && test.test(format))
        .map(format -> format.label)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** What is cut from a title to name its results. The released names keep the others. */
  static List<String> cutFromTitles() {
    return Arrays.stream(values())
        .filter(
            format ->
                format != STK && format != OTHER_MAKERS && format != CAMERAS && format != PHOTOS)
        .flatMap(format -> format.extensions.stream())
        .toList();
  }

  public Reader reader() {
    return reader;
  }

  public boolean canBeFrame() {
    return use == Use.FRAME || use == Use.FRAME_OR_MOVIE;
  }

  /** Whether many such files are a recording, although not one that Lobula reads. */
  public boolean isForeignFrame() {
    return use == Use.FOREIGN_FRAME;
  }

  public boolean canBeMovie() {
    return use == Use.MOVIE || use == Use.FRAME_OR_MOVIE;
  }

  /** ffmpeg's name for the container of a video. */
  public String container() {
    return switch (this) {
      case MP4 -> "mov";
      case MTS -> "mpegts";
      case WMV -> "asf";
      case MPG -> "mpeg,mpegvideo";
      case OGV -> "ogg";
      case MKV, WEBM -> "matroska";
      default -> extensions.get(0);
    };
  }
}
