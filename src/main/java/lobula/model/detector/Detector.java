package lobula.model.detector;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * A kind of elementary motion detector, with its parameters. Along an axis it has two cells, each
 * the other's mirror image: the preferred one answers motion from the first input to the second,
 * and the opposite one the reverse. Implementations are records, as equal detectors share their
 * work.
 */
public interface Detector {
  /**
   * The signals that its cells read along one axis, and those of {@link #subtracted}. They say how
   * long it takes to settle.
   */
  List<Stage> stages();

  Row row(Retina retina, Baseline baseline);

  /**
   * Both axes' detectors at once, if they are plain correlators on a square lattice of whole
   * pixels.
   */
  default Optional<CorrelatorCross> cross(Retina retina) {
    return Optional.empty();
  }

  /**
   * For a detector that is centered on one input, how many spacings it reads to either side. With
   * two inputs it is 0.
   */
  default int centeredReach() {
    return 0;
  }

  /** Whether it does more than multiply linear filters of its input. */
  default boolean bends() {
    return Stage.bends(stages());
  }

  /** From its first input to its last. */
  default Baseline span(Baseline baseline) {
    return centeredReach() > 0 ? baseline.centered(centeredReach()) : baseline;
  }

  /** The detectors that stand for a pixel along an axis, given in degrees. */
  default List<Baseline> baselines(Retina retina, int axis) {
    Baseline whole = Baseline.from(retina, axis, axis == 90);
    return centeredReach() > 0 ? List.of(whole) : whole.around();
  }

  /** The detector whose opposite cell is taken from this one's preferred cell; usually itself. */
  default Detector subtracted() {
    return this;
  }

  /**
   * For a detector whose two cells differ even where nothing moves, its response to motion alone.
   */
  default Optional<Detector> withoutForm() {
    return Optional.empty();
  }

  /** Itself, and {@link #subtracted} if that is another. */
  default List<Detector> halves() {
    return Stream.of(this, subtracted()).distinct().toList();
  }

  /** The cells at each pixel of one row. It holds scratch rows, so each thread needs its own. */
  interface Row {
    /** Moves to row y. */
    void load(Band band, int y);

    /** The responses of the preferred cell, P, and of the opposite one, Q. */
    void cells(float[] preferred, float[] opposite);

    /** The second input minus the first, whose square measures the local contrast. */
    void inputDifference(float[] out);

    /** difference = P - Q and sum = P + Q. Override it only to save a pass. */
    default void opponents(float[] difference, float[] sum) {
      cells(difference, sum);
      for (int x = 0; x < sum.length; x++) {
        float p = difference[x];
        float q = sum[x];
        difference[x] = p - q;
        sum[x] = p + q;
      }
    }
  }
}
