package lobula.analysis.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeldFramesTest {
  private static final int SIDE = 256;
  private static final int FRAMES = 256;
  private static final double BYTES = (double) SIDE * SIDE * FRAMES;
  private static final Welch WELCH =
      new Welch(0, FRAMES, FRAMES, Welch.Taper.HANN, Welch.Detrend.MEAN);
  private final AtomicInteger reads = new AtomicInteger();

  /** As a file does, it lends each thread one array again and again. */
  private Movie file(Movie.Access access) {
    ThreadLocal<byte[]> lent = ThreadLocal.withInitial(() -> new byte[SIDE * SIDE]);
    return new Movie(
        SIDE,
        SIDE,
        FRAMES,
        Calibration.NONE,
        t -> {
          reads.incrementAndGet();
          byte[] pixels = lent.get();
          for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (byte) value(t, i);
          }
          return ArrayImgs.unsignedBytes(pixels, SIDE, SIDE);
        },
        access);
  }

  private static int value(int t, int pixel) {
    return (7 * t + pixel) % 251;
  }

  @ParameterizedTest
  @CsvSource({"IN_ORDER,1.1,1", "CONCURRENT,1.1,1", "CONCURRENT,0.6,3", "CONCURRENT,0.27,5"})
  void givesEveryTileFromAFewReadings(Movie.Access access, double share, int readings) {
    try (Job job = new Job(file(access), Monitor.SILENT, 3)) {
      HeldFrames held = HeldFrames.of(job, WELCH, true, share * BYTES).orElseThrow();
      reads.set(0);
      job.on(held.movie()).stream(4, (worker, slot, frame) -> {}, (start, count) -> {});
      float[] part = new float[PixelSpectra.tile(WELCH)];
      for (int offset = 0; offset < SIDE * SIDE; offset += part.length) {
        assertTrue(held.hold(0, FRAMES, offset, part.length) >= offset + part.length);
        for (int t = 0; t < FRAMES; t++) {
          held.read(t, offset, part);
          assertEquals(value(t, offset), part[0]);
          assertEquals(value(t, offset + part.length - 1), part[part.length - 1]);
        }
      }
      assertEquals(readings * FRAMES, reads.get());
      held.read(9, 5, part);
      assertEquals(value(9, 5), part[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"IN_ORDER,true,0.9", "CONCURRENT,false,0.9", "CONCURRENT,true,0.2"})
  void leavesOtherMoviesToATemporaryCopy(Movie.Access access, boolean inSlabs, double share) {
    try (Job job = new Job(file(access), Monitor.SILENT, 1)) {
      assertTrue(HeldFrames.of(job, WELCH, inSlabs, share * BYTES).isEmpty());
    }
  }
}
