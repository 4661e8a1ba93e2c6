package lobula.io.video;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.LazyStack;
import lobula.io.image.Rasters;
import lobula.movie.InputException;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/** A video as a virtual stack, streamed from ffmpeg. Going back means decoding from the start. */
public final class VideoMovie {

  /**
   * Analyses look at the first few frames before they stream, and ffmpeg is slow to start again.
   */
  private static final int KEPT_FRAMES = 8;

  private static final int KEPT_BYTES = 16 << 20;

  private final Path path;
  private final int width;
  private final int height;
  private final int bitDepth;
  private final boolean fields;
  private final byte[] frame;
  private final List<byte[]> firstFrames = new ArrayList<>();
  private @Nullable Process ffmpeg;

  /** The frame that {@link #frame} holds. */
  private int current = -1;

  private VideoMovie(Path path, VideoProbe probe, boolean fields) {
    this.fields = fields;
    this.path = path;
    width = probe.width;
    height = probe.height;
    // Colors that are stored as such stay so, to give the same luminance as in any other format.
    bitDepth =
        probe.pixelFormat.matches("(gray|yuv.*p|gbra?p|p0|p2)(9|1\\d)[lb]e|.*(48|64)[lb]e")
            ? 16
            : probe.pixelFormat.matches(".*(rgb|bgr|gbr|pal).*") ? 24 : 8;
    Memory.require(12.0 * width * height, "a frame of " + FileNames.name(path));
    frame = new byte[width * height * bitDepth / 8];
  }

  public static ImagePlus open(Path path, Reading reading, Monitor monitor) throws IOException {
    VideoProbe probe = new VideoProbe(path, monitor);
    VideoClock clock = VideoClock.of(probe, reading.timed(), monitor);
    int[] shown = clock.shown();
    int[] frames =
        Arrays.copyOf(
            shown, probe.lastFrameCut ? Math.max(shown.length, probe.statedFrames) : shown.length);
    Arrays.fill(frames, shown.length, frames.length, shown[shown.length - 1]);
    if (probe.lastFrameCut) {
      monitor.note(
          FileNames.name(path)
              + " ends within its last frame, number "
              + probe.statedFrames
              + ". The frame before is shown in its place.");
    }
    VideoMovie video = new VideoMovie(path, probe, clock.fields());
    ImagePlus image =
        new ImagePlus(
            "",
            new LazyStack(
                    probe.width,
                    probe.height,
                    frames.length,
                    video.bitDepth,
                    t -> video.plane(frames[t], t == frames.length - 1),
                    t -> null,
                    video::close)
                .inOrder());
    image.setDimensions(1, 1, frames.length);
    image.getCalibration().frameInterval = clock.interval();
    image.getCalibration().pixelHeight = probe.pixelHeight;
    return image;
  }

  private synchronized ImageProcessor plane(int wanted, boolean last) {
    if (wanted >= firstFrames.size()) {
      decode(wanted);
    }
    if (last) {
      close();
    }
    return image(wanted < firstFrames.size() ? firstFrames.get(wanted) : frame);
  }

  private void decode(int wanted) {
    while (current != wanted) {
      if (ffmpeg == null || wanted < current) {
        close();
        current = -1;
        // Renumbering the frames at one rate makes ffmpeg pass each on exactly once.
        ffmpeg =
            Ffmpeg.start(
                path,
                "quiet",
                List.of(),
                List.of(
                    "-vf",
                    (fields ? "yadif=mode=send_field," : "") + "settb=1/25,setpts=N",
                    "-r",
                    "25",
                    "-pix_fmt",
                    bitDepth == 24 ? "rgb24" : bitDepth == 16 ? "gray16le" : "gray",
                    "-f",
                    "rawvideo",
                    "-"),
                ProcessBuilder.Redirect.DISCARD);
      }
      try {
        new DataInputStream(ffmpeg.getInputStream()).readFully(frame);
      } catch (IOException e) {
        int failed = current + 2;
        close();
        current = -1;
        throw new InputException(
            "Cannot read frame "
                + failed
                + " of "
                + path
                + ": "
                + FileNames.reason(e)
                + ". Copy or export the file again.");
      }
      current++;
      if (current == firstFrames.size()
          && current < Math.min(KEPT_FRAMES, KEPT_BYTES / frame.length)) {
        firstFrames.add(frame.clone());
      }
    }
  }

  private ImageProcessor image(byte[] bytes) {
    if (bitDepth == 16) {
      short[] pixels = new short[width * height];
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(pixels);
      return new ShortProcessor(width, height, pixels, null);
    }
    return bitDepth == 24
        ? Rasters.color(ByteBuffer.wrap(bytes), width, height, 3)
        : new ByteProcessor(width, height, bytes.clone());
  }

  private synchronized void close() {
    if (ffmpeg != null) {
      ffmpeg.destroyForcibly();
      ffmpeg = null;
    }
  }
}
