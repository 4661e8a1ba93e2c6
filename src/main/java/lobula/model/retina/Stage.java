package lobula.model.retina;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A signal at every sampling unit: what the units give, or another stage behind a filter. Stages
 * are values, so one that several detectors name is computed once. Times are in frames.
 *
 * <pre>{@code
 * Stage on = Stage.SAMPLED.highPass(25).rectified(1);
 * Stage delayed = on.lowPass(5);
 * }</pre>
 */
public record Stage(Kind kind, double value, @Nullable Stage input) {
  public static final Stage SAMPLED = new Stage(Kind.SAMPLED, 0, null);

  public enum Kind {
    SAMPLED,
    HIGH_PASS,
    LOW_PASS,
    PLUS_MEAN,
    SATURATION,
    RECTIFIER
  }

  public Stage highPass(double tau) {
    return new Stage(Kind.HIGH_PASS, tau, this);
  }

  public Stage lowPass(double tau) {
    return new Stage(Kind.LOW_PASS, tau, this);
  }

  /** Adds a share of the sampled signal's mean over time, for which the movie is read twice. */
  public Stage plusMean(double share) {
    return new Stage(Kind.PLUS_MEAN, share, this);
  }

  /** Levels off at plus and minus {@code level}. */
  public Stage saturated(double level) {
    return new Stage(Kind.SATURATION, level, this);
  }

  /** max(sign·x, 0): 1 keeps brightening (ON), and -1 dimming (OFF). */
  public Stage rectified(int sign) {
    return new Stage(Kind.RECTIFIER, sign, this);
  }

  /** The time constants of all the filters on the way to these stages. */
  public static DoubleStream timeConstants(List<Stage> stages) {
    return withInputs(stages).stream().filter(Stage::remembers).mapToDouble(Stage::value);
  }

  /** Those of the low-pass filters alone. */
  public static DoubleStream delays(List<Stage> stages) {
    return withInputs(stages).stream()
        .filter(stage -> stage.kind == Kind.LOW_PASS)
        .mapToDouble(Stage::value);
  }

  /** These stages and all that they are made from, each once and after its input. */
  static List<Stage> withInputs(List<Stage> stages) {
    return stages.stream().flatMap(Stage::chain).distinct().toList();
  }

  boolean remembers() {
    return kind == Kind.HIGH_PASS || kind == Kind.LOW_PASS;
  }

  private Stream<Stage> chain() {
    return input == null ? Stream.of(this) : Stream.concat(input.chain(), Stream.of(this));
  }
}
