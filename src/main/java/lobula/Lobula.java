package lobula;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;

/**
 * Lobula's analyses for Java programs. A movie's dimensions are x, y and time, and it is never
 * changed. Options have the names and values that they have in macros.
 *
 * <pre>{@code
 * Result result = Lobula.directionMap(movie, Settings.DEFAULTS.with("tau", "3frames"));
 * double heading = result.table().number("direction", 0);
 * }</pre>
 *
 * <p>Each analysis throws {@link UsageException} for a bad option and {@link InputException} for a
 * movie that it cannot analyse. Interrupting the thread stops it with a {@link
 * CancellationException}. For masks, progress and cancelling, start from {@link #on}.
 */
public final class Lobula {
  private Lobula() {}

  /** A request for this movie, with every option at its default. */
  public static Request on(RandomAccessibleInterval<? extends RealType<?>> movie) {
    return new Request(movie, Settings.DEFAULTS, List.of(), share -> {}, () -> false);
  }

  /** The options in the .json file that any run saved beside its results. */
  public static Settings readSettings(Path file) {
    return Settings.of(SettingsFile.read(file).settings());
  }

  /** Which way each pixel moves, and how selectively: {@code direction-map}. */
  public static Result directionMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).directionMap();
  }

  /** True speed and direction: {@code velocity-map}. */
  public static Result velocityMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).velocityMap();
  }

  /** The movie as the sampling units see it: {@code sampling-units}. */
  public static Result samplingUnits(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).samplingUnits();
  }

  /** A detector's response at every pixel and frame: {@code detector-responses}. */
  public static Result detectorResponses(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).detectorResponses();
  }

  /** The response of nondirectional units: {@code speed-map}. */
  public static Result speedMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).speedMap();
  }

  /** The frequency at which each pixel beats: {@code power-spectrum}. */
  public static Result powerSpectrum(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).powerSpectrum();
  }

  /** Rotation, expansion and translation over time: {@code collator-traces}. */
  public static Result collatorTraces(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).collatorTraces();
  }

  /** Vortices, sources and sinks: {@code collator-map}. */
  public static Result collatorMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).collatorMap();
  }

  /**
   * The direction tuning of recorded neurons: {@code direction-tuning}. The option trials, or a
   * protocol, says what was shown.
   */
  public static Result directionTuning(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).directionTuning();
  }

  /** The same for a table of traces. Its maps have a column for each cell. */
  public static Result directionTuningOfTraces(Path table, Settings settings) {
    return directionTuning(ArrayImgs.floats(1, 1, 1), settings.with("traces", table.toString()));
  }

  /** How a wide-field camera turns and travels: {@code self-motion}. */
  public static Result selfMotion(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return on(movie).with(settings).selfMotion();
  }
}
