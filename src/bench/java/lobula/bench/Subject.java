package lobula.bench;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lobula.Lobula;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Workers;
import lobula.io.image.LazyStack;
import lobula.io.image.Stacks;
import lobula.movie.Pixels;
import lobula.movie.Settings;
import lobula.testing.Movies;
import lobula.testing.PlainDirectionMap;
import lobula.testing.Run;
import net.imglib2.img.array.ArrayImgs;
import org.jtransforms.fft.FloatFFT_1D;
import org.opencv.core.Core;
import org.opencv.core.Mat;
import org.opencv.video.DenseOpticalFlow;

/** What is timed. Each takes the same frames on the same number of threads. */
enum Subject {
  DIRECTION_MAP("direction-map", ""),
  DIRECTION_MAP_FROM_FILE("direction-map", ""),
  THROUGH_THE_FACADE("", ""),
  FLOATS("direction-map", ""),
  FLOATS_WITH_A_NAN("direction-map", ""),
  FLY_BRIGHT("direction-map", "preset=fly-bright pixels_per_degree=4"),
  SPEED_MAP("speed-map", ""),
  COLLATOR_TRACES("collator-traces", ""),
  POWER_SPECTRUM("power-spectrum", ""),
  DIRECTION_TUNING(
      "direction-tuning", "directions=8 repeats=10 duration=6frames gap=6frames baseline=6frames"),
  DIS_ULTRAFAST("", ""),
  FARNEBACK("", ""),
  PLAIN_LOOP("", ""),
  FFT_LOOP("", ""),
  READ_ONLY("", ""),
  VELOCITY_MAP("velocity-map", ""),
  SELF_MOTION("self-motion", ""),
  TWO_QUADRANT("direction-map", "detector=two-quadrant"),
  BARLOW_LEVICK("direction-map", "detector=barlow-levick"),
  THREE_ARM("direction-map", "detector=three-arm"),
  CONDUCTANCE("direction-map", "detector=conductance"),
  MOTION_ENERGY("direction-map", "detector=motion-energy"),
  DIVISIVE_NORMALIZATION("direction-map", "divisive_normalization=yes");

  /** Slow subjects whose cost is the same for every frame take only this many pixels. */
  private static final int SLOW_PIXELS = 1 << 21;

  private final String command;
  private final String options;

  Subject(String command, String options) {
    this.command = command;
    this.options = options;
  }

  /** How many of the frames it takes. */
  int frames(int side, int frames) {
    int most =
        this == FARNEBACK || this == PLAIN_LOOP
            ? SLOW_PIXELS
            : this == DIS_ULTRAFAST ? 32 * SLOW_PIXELS : Integer.MAX_VALUE;
    return Math.min(frames, Math.max(this == PLAIN_LOOP ? 6 : 2, most / side / side));
  }

  /** How often it is timed, after one run to warm up. */
  int runs() {
    return this == VELOCITY_MAP || this == SELF_MOTION ? 1 : 4;
  }

  /** Does whatever is not timed, and returns what is. */
  Supplier<Object> prepare(ImageStack stack, int threads) throws IOException {
    return switch (this) {
      case DIS_ULTRAFAST, FARNEBACK -> peer(Peer.valueOf(name()), stack, threads);
      case PLAIN_LOOP -> () -> PlainDirectionMap.GENERIC.apply(stack);
      case FFT_LOOP -> () -> fftLoop(stack, threads);
      case READ_ONLY -> () -> readOnly(stack, threads);
      case DIRECTION_MAP_FROM_FILE -> {
        Path file = Files.createTempFile("benchmark", ".tif");
        file.toFile().deleteOnExit();
        new FileSaver(new ImagePlus("movie", stack)).saveAsTiff(file.toString());
        yield () -> {
          ImagePlus movie = Movies.open(file);
          Run run = Run.of(command, movie, "threads=" + threads);
          LazyStack.release(movie);
          return run;
        };
      }
      case THROUGH_THE_FACADE -> {
        int area = stack.getWidth() * stack.getHeight();
        short[] all = new short[area * stack.getSize()];
        IntStream.range(0, stack.getSize())
            .forEach(t -> System.arraycopy(stack.getPixels(t + 1), 0, all, t * area, area));
        yield () ->
            Lobula.directionMap(
                ArrayImgs.unsignedShorts(all, stack.getWidth(), stack.getHeight(), stack.getSize()),
                Settings.DEFAULTS.with("threads", threads));
      }
      case FLOATS, FLOATS_WITH_A_NAN -> {
        ImageStack floats = stack.convertToFloat();
        Random random = new Random(1);
        for (int n = 1; n <= floats.getSize() && this == FLOATS_WITH_A_NAN; n++) {
          ((float[]) floats.getPixels(n))[random.nextInt(stack.getWidth() * stack.getHeight())] =
              Float.NaN;
        }
        yield () -> Run.of(command, new ImagePlus("movie", floats), "threads=" + threads);
      }
      default ->
          () -> Run.of(command, new ImagePlus("movie", stack), options + " threads=" + threads);
    };
  }

  /** The peers take only 8 bits. Converting to them is left out of their time. */
  static Supplier<Object> peer(Peer peer, ImageStack stack, int threads) {
    DenseOpticalFlow method = peer.create();
    Core.setNumThreads(threads);
    List<Mat> frames =
        IntStream.rangeClosed(1, stack.getSize())
            .mapToObj(
                n ->
                    Peer.mat(
                        (byte[]) stack.getProcessor(n).convertToByte(true).getPixels(),
                        stack.getWidth()))
            .toList();
    Mat flow = new Mat();
    return () -> {
      // Round the ring, so that there are as many pairs as frames.
      for (int t = 0; t < frames.size(); t++) {
        method.calc(frames.get(t), frames.get((t + 1) % frames.size()), flow);
      }
      return flow;
    };
  }

  /** Each pixel's series is gathered and transformed whole, and its strongest bin found. */
  private static int[] fftLoop(ImageStack stack, int threads) {
    ImageProcessor[] frames =
        IntStream.rangeClosed(1, stack.getSize())
            .mapToObj(stack::getProcessor)
            .toArray(ImageProcessor[]::new);
    int[] peaks = new int[stack.getWidth() * stack.getHeight()];
    try (Workers workers = new Workers(threads)) {
      workers.forRows(
          stack.getHeight(),
          (worker, y) -> {
            FloatFFT_1D fft = new FloatFFT_1D(frames.length);
            float[] series = new float[frames.length];
            for (int pixel = y * stack.getWidth(); pixel < (y + 1) * stack.getWidth(); pixel++) {
              for (int t = 0; t < series.length; t++) {
                series[t] = frames[t].getf(pixel);
              }
              fft.realForward(series);
              float most = 0;
              for (int bin = 1; 2 * bin + 1 < series.length; bin++) {
                float power =
                    series[2 * bin] * series[2 * bin] + series[2 * bin + 1] * series[2 * bin + 1];
                peaks[pixel] = power > most ? bin : peaks[pixel];
                most = Math.max(most, power);
              }
            }
          });
    }
    return peaks;
  }

  /** The ceiling: frames are streamed and converted to floats, and nothing more. */
  private static Object readOnly(ImageStack stack, int threads) {

    try (Job job =
        new Job(
            Stacks.movie(new ImagePlus("movie", stack), 1, 1, Monitor.SILENT),
            Monitor.SILENT,
            threads)) {
      List<float[][]> rows =
          job.workers().each(() -> new float[stack.getHeight()][stack.getWidth()]);
      job.stream(
          64, (worker, slot, frame) -> Pixels.read(frame, rows.get(worker)), (start, count) -> {});
      return rows;
    }
  }
}
