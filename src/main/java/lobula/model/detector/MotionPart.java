package lobula.model.detector;

import java.util.List;
import java.util.Optional;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * What is left of a detector once its response to form is gone: half the difference between it and
 * itself with the direct and the delayed signal exchanged. Anything that stands still gives both
 * the same. It is our own, for collators.
 */
record MotionPart(Dividing detector) implements Detector {
  /**
   * A detector that divides one input by another, and so answers a gradient of contrast even if
   * nothing moves.
   */
  interface Dividing extends Detector {
    Adaptation adaptation();

    Polarity polarity();

    double tau();

    /** The cells of one polarity. */
    Row row(Retina retina, Baseline baseline, Arms arms);

    @Override
    default List<Stage> stages() {
      return Arms.stages(polarity().arms(adaptation(), tau()));
    }

    @Override
    default Row row(Retina retina, Baseline baseline) {
      retina.expectUnitMean();
      return RowPair.onOff(
          retina,
          polarity().arms(adaptation(), tau()).stream().map(arms -> row(retina, baseline, arms)));
    }

    @Override
    default Optional<Detector> withoutForm() {
      return Optional.of(new MotionPart(this));
    }
  }

  @Override
  public List<Stage> stages() {
    return detector.stages();
  }

  @Override
  public int centeredReach() {
    return detector.centeredReach();
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    Row forward = detector.row(retina, baseline);
    Row backward =
        RowPair.onOff(
            retina,
            detector.polarity().arms(detector.adaptation(), detector.tau()).stream()
                .map(
                    arms ->
                        detector.row(
                            retina,
                            baseline,
                            new Arms(/* direct= */ arms.delayed(), /* delayed= */ arms.direct()))));
    return new RowPair(forward, backward, retina.width(), MotionPart::halfDifference);
  }

  private static void halfDifference(float[] row, float[] other) {
    for (int x = 0; x < row.length; x++) {
      row[x] = 0.5f * (row[x] - other[x]);
    }
  }
}
