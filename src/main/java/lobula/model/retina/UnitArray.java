package lobula.model.retina;

import java.util.ArrayList;
import java.util.List;
import lobula.model.optics.ReceptiveField;

/** The sampling units that share a receptive field, and the stages that detectors read of them. */
final class UnitArray {
  final ReceptiveField field;
  private final List<Stage> outputs = new ArrayList<>();

  /** What the units give, by the block's slot and by row; and which of those rows hold NaN. */
  float[][][] sampled = new float[0][][];

  boolean[][] gaps = new boolean[0][];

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

  void allocate(int slots, int width, int height) {
    sampled = new float[slots][height][width];
    gaps = new boolean[slots][height];
  }
}
