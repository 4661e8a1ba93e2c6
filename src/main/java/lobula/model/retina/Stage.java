package lobula.model.retina;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A signal at every sampling unit: what the units give, or other stages behind a filter. Stages are
 * values, so one that several detectors name is computed once. Times are in frames.
 *
 * <pre>{@code
 * Stage on = Stage.SAMPLED.highPass(25).rectified(1);
 * Stage delayed = on.lowPass(5);
 * }</pre>
 */
public record Stage(Kind kind, double value, List<Stage> inputs) {
  public static final Stage SAMPLED = new Stage(Kind.SAMPLED, 0, List.of());

  public enum Kind {
    SAMPLED,
    HIGH_PASS,
    LOW_PASS,
    PLUS_MEAN,
    CONTRAST,
    SATURATION,
    RECTIFIER,
    SUM,
    PRODUCT,
    NEIGHBORS,
    NORMALIZATION
  }

  public Stage highPass(double tau) {
    return then(Kind.HIGH_PASS, tau);
  }

  public Stage lowPass(double tau) {
    return then(Kind.LOW_PASS, tau);
  }

  /** Adds a share of the sampled signal's mean over time, for which the movie is read twice. */
  public Stage plusMean(double share) {
    return then(Kind.PLUS_MEAN, share);
  }

  /** Takes away what a unit gives for an even intensity of 1. */
  public Stage contrast() {
    return then(Kind.CONTRAST, 0);
  }

  /** Levels off at plus and minus {@code level}. */
  public Stage saturated(double level) {
    return then(Kind.SATURATION, level);
  }

  /** max(sign·x, 0): 1 keeps brightening (ON), and -1 dimming (OFF). */
  public Stage rectified(int sign) {
    return then(Kind.RECTIFIER, sign);
  }

  public Stage plus(double weight, Stage other) {
    return new Stage(Kind.SUM, weight, List.of(this, other));
  }

  public Stage times(Stage other) {
    return new Stage(Kind.PRODUCT, 0, List.of(this, other));
  }

  /** The sum of the two units that are one spacing away along an axis, given in degrees. */
  public Stage neighbors(double axis) {
    return then(Kind.NEIGHBORS, axis);
  }

  /** See {@link DivisiveNormalization}. */
  public Stage normalized() {
    return then(Kind.NORMALIZATION, 0);
  }

  /** The time constants of all the filters on the way to these stages. */
  public static DoubleStream timeConstants(List<Stage> stages) {
    return withInputs(stages).stream().filter(Stage::remembers).mapToDouble(Stage::value);
  }

  /** The longest of those, or the longest delay if that is more: how slowly the stages forget. */
  public static double memory(List<Stage> stages) {
    return Math.max(delay(stages), timeConstants(stages).max().orElse(0));
  }

  /** The sum of the low-pass time constants on the slowest way to these stages. */
  public static double delay(List<Stage> stages) {
    return stages.stream()
        .mapToDouble(stage -> delay(stage.inputs) + (stage.kind == Kind.LOW_PASS ? stage.value : 0))
        .max()
        .orElse(0);
  }

  /** How many spacings away the units lie that these stages depend on. */
  public static int reach(List<Stage> stages) {
    return stages.stream().mapToInt(stage -> reach(stage.inputs) + stage.reach()).max().orElse(0);
  }

  /** Whether some of them are not linear, and so hold finer patterns than the units see. */
  public static boolean bends(List<Stage> stages) {
    return withInputs(stages).stream()
        .anyMatch(
            stage ->
                Set.of(Kind.RECTIFIER, Kind.SATURATION, Kind.NORMALIZATION, Kind.PRODUCT)
                    .contains(stage.kind));
  }

  /** These stages and all that they are made from, each once and after its inputs. */
  static List<Stage> withInputs(List<Stage> stages) {
    return stages.stream()
        .flatMap(stage -> Stream.concat(withInputs(stage.inputs).stream(), Stream.of(stage)))
        .distinct()
        .toList();
  }

  boolean remembers() {
    return kind == Kind.HIGH_PASS || kind == Kind.LOW_PASS;
  }

  int reach() {
    return switch (kind) {
      case NEIGHBORS -> 1;
      case NORMALIZATION -> DivisiveNormalization.REACH;
      default -> 0;
    };
  }

  private Stage then(Kind next, double parameter) {
    return new Stage(next, parameter, List.of(this));
  }
}
