package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.movie.Keys;
import lobula.movie.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * What collator traces are made with.
 *
 * @param centerX the column of the center of motion; NaN for the field's own center
 * @param centerY its row, likewise
 * @param spiralAngle in degrees, of the flow that a further collator prefers; NaN for none
 * @param ownMatrix empty, or a plane of rows for each array, which is stretched over the field's
 *     bounding box
 * @param beatTrace the trace in which beats are sought, if it is not to be the liveliest
 */
public record TraceSettings(
    FlowSource source,
    Network network,
    double centerX,
    double centerY,
    double spiralAngle,
    List<float[][]> ownMatrix,
    @Nullable String beatTrace) {
  static final String SPIRAL = "spiral";
  static final String CUSTOM = "custom";

  public TraceSettings {
    if (!ownMatrix.isEmpty() && ownMatrix.size() != network.arrays()) {
      throw new UsageException(
          "matrix_image has "
              + ownMatrix.size()
              + " slices, but needs one for each of the "
              + network.arrays()
              + " arrays, from the one that prefers rightward on, counterclockwise.");
    }
    List<String> names = traces(spiralAngle, ownMatrix);
    if (beatTrace != null && !names.contains(beatTrace)) {
      throw new UsageException(
          "beat_trace is '"
              + beatTrace
              + "', but must be one of: "
              + String.join(", ", names)
              + ".");
    }
  }

  List<String> traces() {
    return traces(spiralAngle, ownMatrix);
  }

  private static List<String> traces(double spiralAngle, List<float[][]> ownMatrix) {
    List<String> names = new ArrayList<>();
    Arrays.stream(FlowField.Kind.values())
        .filter(kind -> kind != FlowField.Kind.SPIRAL)
        .forEach(kind -> names.add(Keys.of(kind)));
    if (!Double.isNaN(spiralAngle)) {
      names.add(SPIRAL);
    }
    if (!ownMatrix.isEmpty()) {
      names.add(CUSTOM);
    }
    return names;
  }
}
