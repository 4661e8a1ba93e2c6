package lobula.picture;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import lobula.engine.stream.Windows;
import lobula.movie.Movie;

/**
 * Frames of the movie in gray, to lie under its maps. They are copied, as the movie may be closed
 * before a map is looked at.
 */
public final class Specimen {
  /** Windows beyond so many share frames. */
  private static final int MOST = 32;

  /** In pixels: no picture is larger. */
  private static final int SIDE = 720;

  private final int width;
  private final int stride;
  private final int across;
  private final int windows;
  private final byte[][] frames;

  public Specimen(Movie movie, Windows windows) {
    width = movie.width();
    stride = Math.max(1, Math.max(width, movie.height()) / SIDE);
    across = (width + stride - 1) / stride;
    this.windows = windows.count();
    frames = new byte[Math.min(MOST, windows.count())][];
    Arrays.setAll(
        frames,
        i ->
            gray(
                movie.plane(windows.start((int) ((long) i * windows.count() / frames.length))),
                movie.height()));
  }

  private byte[] gray(float[] plane, int height) {
    IntUnaryOperator color = Scale.spanning(ColorMap.GRAY, Stream.of(plane)).paint(plane);
    byte[] gray = new byte[across * ((height + stride - 1) / stride)];
    for (int i = 0; i < gray.length; i++) {
      gray[i] = (byte) color.applyAsInt(i / across * stride * width + i % across * stride);
    }
    return gray;
  }

  /** The RGB of each pixel of a window's map. */
  IntUnaryOperator under(int window) {
    byte[] frame = frames[(int) ((long) window * frames.length / windows)];
    return i -> 0x010101 * (frame[i / width / stride * across + i % width / stride] & 0xff);
  }
}
