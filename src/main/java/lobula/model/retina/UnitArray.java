package lobula.model.retina;

import java.util.ArrayList;
import java.util.List;

/** The sampling units that share a receptive field, and the stages that detectors read of them. */
final class UnitArray {
  private final ReceptiveField field;
  private final List<Stage> outputs = new ArrayList<>();

  /** By slot, plane, row and column. */
  private float[][][][] planes = new float[0][][][];

  private int[] planeOf = new int[0];

  UnitArray(ReceptiveField field) {
    this.field = field;
  }

  ReceptiveField field() {
    return field;
  }

  /**
   * The number by which {@link #rows} knows a stage. All must be named before {@link #allocate}.
   */
  int output(Stage stage) {
    if (!outputs.contains(stage)) {
      outputs.add(stage);
    }
    return outputs.indexOf(stage);
  }

  Circuit circuit() {
    return new Circuit(outputs);
  }

  void allocate(int slots, int width, int height) {
    Circuit circuit = circuit();
    planes = new float[slots][circuit.planes()][height][width];
    planeOf = outputs.stream().mapToInt(circuit::plane).toArray();
  }

  /** All planes of one frame of the block. The first takes the sampled signal. */
  float[][][] planes(int slot) {
    return planes[slot];
  }

  float[][] rows(int output, int slot) {
    return planes[slot][planeOf[output]];
  }
}
