package lobula.model.retina;

import java.util.ArrayList;
import java.util.List;
import lobula.model.optics.ReceptiveField;

/** The sampling units that share a receptive field, and the stages that detectors read of them. */
final class UnitArray {
  final ReceptiveField field;
  private final List<Stage> outputs = new ArrayList<>();

  /** Each unit's mean over time; it has no rows unless a stage needs it. */
  float[][] mean = new float[0][];

  UnitArray(ReceptiveField field) {
    this.field = field;
  }

  /** A stage's place among the outputs. All must be named before the movie is streamed. */
  int output(Stage stage) {
    if (!outputs.contains(stage)) {
      outputs.add(stage);
    }
    return outputs.indexOf(stage);
  }

  List<Stage> outputs() {
    return outputs;
  }

  Circuit circuit() {
    return new Circuit(outputs);
  }
}
