package lobula.model.retina;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The order in which stages are computed, and the plane that each is written to. The sampled signal
 * is in plane 0. A stage overwrites its input if nothing else reads that, which keeps a plain chain
 * in the cache.
 */
final class Circuit {
  record Step(Stage stage, int from, int to) {}

  private final List<Stage> outputs;
  private final List<Step> steps = new ArrayList<>();
  private final Map<Stage, Integer> planeOf = new HashMap<>(Map.of(Stage.SAMPLED, 0));
  private int planes = 1;

  Circuit(List<Stage> outputs) {
    this.outputs = outputs;
    List<Stage> all = Stage.withInputs(outputs);
    for (Stage stage : all) {
      Stage input = stage.input();
      if (input != null) {
        int from = requireNonNull(planeOf.get(input));
        boolean alone =
            !outputs.contains(input)
                && all.stream().filter(other -> input.equals(other.input())).count() == 1;
        int to = alone ? from : planes++;
        planeOf.put(stage, to);
        steps.add(new Step(stage, from, to));
      }
    }
  }

  List<Step> steps() {
    return steps;
  }

  int planes() {
    return planes;
  }

  int plane(Stage output) {
    if (!outputs.contains(output)) {
      throw new IllegalArgumentException("The detector did not name " + output);
    }
    return requireNonNull(planeOf.get(output));
  }

  int filters() {
    return (int) steps.stream().filter(step -> step.stage.remembers()).count();
  }

  boolean needsMean() {
    return steps.stream().anyMatch(step -> step.stage.kind() == Stage.Kind.PLUS_MEAN);
  }
}
