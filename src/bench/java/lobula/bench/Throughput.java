package lobula.bench;

import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import lobula.model.stimulus.Texture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The JMH benchmark of one subject on one movie. {@link Speed} runs it. */
@State(Scope.Benchmark)
public class Throughput {
  @Param("DIRECTION_MAP")
  public String subject = "";

  @Param("512")
  public int side;

  @Param("16")
  public int bits;

  @Param("2")
  public int threads;

  private Supplier<Object> work;
  private long before;

  /** Every movie has about the 262 million pixels of 512 x 512 x 1000, or else 256 frames. */
  static int frames(int side) {
    return Math.max(256, (int) (512.0 * 512 * 1000 / side / side));
  }

  /** A texture that drifts up and down by a pixel in each frame, with a little noise. */
  static ImageStack movie(int side, int frames, int bits) {
    Texture texture = Texture.noise(side, side + 64, 2, 1);
    Random random = new Random(1);
    ImageProcessor tall =
        bits == 8 ? new ByteProcessor(side, side + 64) : new ShortProcessor(side, side + 64);
    for (int i = 0; i < tall.getPixelCount(); i++) {
      int row = i / side;
      tall.setf(
          i,
          (float)
              ((bits == 8 ? 1 : 16)
                  * Math.max(
                      0,
                      Math.min(
                          255, 128 + 30 * texture.at(i % side, row) + 2 * random.nextGaussian()))));
    }
    ImageStack stack = new ImageStack(side, side);
    for (int t = 0; t < frames; t++) {
      tall.setRoi(0, Math.abs(t % 128 - 64), side, side);
      stack.addSlice(tall.crop());
    }
    return stack;
  }

  @Setup
  public void prepare() throws IOException {
    Subject chosen = Subject.valueOf(subject);
    work = chosen.prepare(movie(side, chosen.frames(side, frames(side)), bits), threads);
    before = ProcessMemory.peakMegabytes(ProcessHandle.current().pid());
  }

  @Benchmark
  public Object run() {
    return work.get();
  }

  @TearDown
  public void reportMemory() throws IOException {
    String file = System.getProperty("memory");
    if (file != null) {
      Files.writeString(
          Path.of(file),
          Long.toString(ProcessMemory.peakMegabytes(ProcessHandle.current().pid()) - before));
    }
  }
}
