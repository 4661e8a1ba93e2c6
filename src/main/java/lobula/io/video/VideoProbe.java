package lobula.io.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.io.file.SharedFile;

/**
 * What a first decoding of a video shows. Headers are no guide to the number of frames, and ffmpeg
 * exits with 0 on a damaged file, so every frame is counted and every complaint is heeded.
 */
final class VideoProbe {
  private static final String SHOWINFO = "\\[Parsed_showinfo_\\d+ @ \\w+\\] \\[info\\] ";
  private static final Pattern CLOCK =
      Pattern.compile(SHOWINFO + "config in time_base: (\\d+)/(\\d+), frame_rate: (\\d+)/(\\d+)");
  private static final Pattern FRAME =
      Pattern.compile(
          SHOWINFO
              + "n: *\\d+ pts: *(\\S+) .*fmt:(\\S+) .*sar:(\\d+)/(\\d+) s:(\\d+)x(\\d+)(?:"
              + " i:([TB]))?");
  private static final Pattern CAPTURE =
      Pattern.compile("^\\[info\\] +com\\.android\\.capture\\.fps *: *(\\d+\\.?\\d*)");

  /**
   * ffmpeg makes up a delay for an animation that has none. These are asked for instead, to know
   * them by: a GIF's in centiseconds, and a PNG's as a rate.
   */
  private static final int GIF_WITHOUT_DELAY = 5987;

  private static final int PNG_WITHOUT_DELAY = 50_000;
  private static final Pattern COMPLAINT =
      Pattern.compile(
          "^(?!\\[null )(?:\\[[^\\]]*\\] )*?\\[(?:(?:error|fatal|panic)\\] (.*)|warning\\]"
              + " (.*(?i:corrupt).*))");

  /** Webcams write a short JPEG header, which ffmpeg complains of and then decodes. */
  private static final String WEBCAM = "unable to decode APP fields";

  /** After any rotation that the file asks for. */
  int width;

  int height;
  String pixelFormat = "";

  /** A pixel's height over its width. */
  double pixelHeight = 1;

  /** In seconds: the interval that the file states, or NaN, and the step of its clock. */
  double statedInterval = Double.NaN;

  private double tick = Double.NaN;
  private final DoubleStream.Builder stamps = DoubleStream.builder();
  final FrameTimes times;

  /** Frames in a second of the world, if a phone has noted that; otherwise NaN. */
  double captureRate = Double.NaN;

  /** How many frames are two fields. */
  int interlaced;

  /** Whether it is an animation without delays. */
  final boolean untimed;

  /** The number of frames in an AVI's header; otherwise 0. */
  int statedFrames;

  /**
   * Whether an AVI ends within its very last frame, as when a recorder stops before its last write.
   */
  boolean lastFrameCut;

  /** Whether a GIF goes on after its trailer, which ffmpeg complains of. */
  private boolean padded;

  VideoProbe(Path file, Monitor monitor) throws IOException {
    boolean whole = isWhole(file);
    String kind;
    try (InputStream in = Files.newInputStream(file)) {
      kind = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    boolean gif = kind.equals("GIF8");
    boolean png = kind.equals("\u0089PNG");
    Process ffmpeg =
        Ffmpeg.start(
            file,
            "repeat+level+info",
            gif
                ? List.of("-min_delay", "1", "-default_delay", "" + GIF_WITHOUT_DELAY)
                : png ? List.of("-default_fps", "" + PNG_WITHOUT_DELAY) : List.of(),
            List.of("-vf", "showinfo=checksum=0", "-f", "null", "-"),
            ProcessBuilder.Redirect.PIPE);
    try (BufferedReader log = ffmpeg.errorReader(UTF_8)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        monitor.progress(0);
        take(line);
      }
      if (ffmpeg.waitFor() != 0 || width == 0) {
        throw new IOException("ffmpeg finds no frames in it");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      ffmpeg.destroyForcibly();
    }
    if (!whole && !lastFrameCut) {
      throw new EOFException();
    }
    times = new FrameTimes(stamps.build().toArray(), tick);
    double first =
        times.seconds().length > 1 ? times.seconds()[1] - times.seconds()[0] : Double.NaN;
    untimed =
        (gif && Math.round(100 * first) == GIF_WITHOUT_DELAY)
            || (png && first < 2.0 / PNG_WITHOUT_DELAY);
  }

  private void take(String line) throws IOException {
    Matcher frame = FRAME.matcher(line);
    Matcher capture = CAPTURE.matcher(line);
    Matcher clock = CLOCK.matcher(line);
    Matcher complaint = COMPLAINT.matcher(line);
    if (frame.find()) {
      if (width != 0
          && (width != Integer.parseInt(frame.group(5))
              || height != Integer.parseInt(frame.group(6)))) {
        throw new IOException("its frames change size");
      }
      width = Integer.parseInt(frame.group(5));
      height = Integer.parseInt(frame.group(6));
      pixelFormat = frame.group(2);
      interlaced += frame.group(7) == null ? 0 : 1;
      pixelHeight =
          frame.group(3).equals("0")
              ? 1
              : Double.parseDouble(frame.group(4)) / Double.parseDouble(frame.group(3));
      stamps.add(
          frame.group(1).matches("-?\\d+")
              ? tick * Double.parseDouble(frame.group(1))
              : Double.NaN);
    } else if (capture.find()) {
      captureRate = Double.parseDouble(capture.group(1));
    } else if (clock.find()) {
      tick = Double.parseDouble(clock.group(1)) / Double.parseDouble(clock.group(2));
      statedInterval = Double.parseDouble(clock.group(4)) / Double.parseDouble(clock.group(3));
    } else if (statedFrames > 0
        && line.contains("Packet corrupt")
        && line.contains("dts = " + (statedFrames - 1) + ")")) {
      lastFrameCut = true;
    } else if (complaint.find()
        && !line.contains(WEBCAM)
        && !(padded && line.contains("invalid block label"))) {
      throw new IOException(
          "it is cut off, damaged or no video (ffmpeg: "
              + Objects.toString(complaint.group(1), complaint.group(2)).strip()
              + ")");
    }
  }

  /** An AVI or GIF that is cut between two frames decodes without complaint. */
  private boolean isWhole(Path path) throws IOException {
    try (SharedFile file = new SharedFile(path)) {
      for (long at = 0; at + 8 <= file.size(); ) {
        ByteBuffer chunk = file.read(ByteOrder.LITTLE_ENDIAN, at, 8);
        long length = chunk.getInt(4) & 0xffffffffL;
        // RIFF, with a length; one that was written to a pipe has none.
        if (chunk.getInt(0) != 0x46464952 || length == 0xffffffffL) {
          break;
        }
        statedFrames = at == 0 ? file.read(ByteOrder.LITTLE_ENDIAN, 48, 4).getInt() : 0;
        at += 8 + length + length % 2;
        if (at - length % 2 > file.size()) {
          return false;
        }
      }
      boolean gif = file.read(ByteOrder.BIG_ENDIAN, 0, 4).getInt() == 0x47494638;
      long tail = Math.min(file.size(), 512);
      // Its trailer may be followed by padding.
      String end =
          StandardCharsets.ISO_8859_1
              .decode(file.read(ByteOrder.BIG_ENDIAN, file.size() - tail, tail))
              .toString();
      padded = gif && !end.endsWith(";");
      return !gif || end.matches("(?s).*\\x00;[\\x00\\s]*");
    }
  }
}
