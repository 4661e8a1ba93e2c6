package lobula.model.retina;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The order in which stages are computed, and the plane that each is written to. The sampled signal
 * is in plane 0. A stage overwrites its first input if nothing else will read that, which keeps a
 * plain chain in the cache.
 */
final class Circuit {
  /** {@code other} is the plane of the second input, if there is one. */
  record Step(Stage stage, int from, int other, int to) {}

  private final List<Stage> outputs;
  private final List<List<Step>> passes = new ArrayList<>();
  private final Map<Stage, Integer> planeOf = new HashMap<>(Map.of(Stage.SAMPLED, 0));
  private int planes = 1;

  Circuit(List<Stage> outputs) {
    this.outputs = outputs;
    List<Stage> all =
        Stage.withInputs(outputs).stream()
            .filter(stage -> !stage.inputs().isEmpty())
            .sorted(Comparator.comparingInt(Circuit::pass))
            .toList();
    passes.add(new ArrayList<>());
    for (int i = 0; i < all.size(); i++) {
      Stage stage = all.get(i);
      Stage input = stage.inputs().get(0);
      int from = requireNonNull(planeOf.get(input));
      int other = requireNonNull(planeOf.get(stage.inputs().get(stage.inputs().size() - 1)));
      // A stage that reads other rows may do so at any time during its pass.
      boolean kept =
          outputs.contains(input)
              || Stream.concat(
                      all.stream().skip(i + 1L), all.stream().filter(any -> any.reach() > 0))
                  .anyMatch(reader -> reader.inputs().contains(input));
      int to = kept ? planes++ : from;
      planeOf.put(stage, to);
      if (pass(stage) == passes.size()) {
        passes.add(new ArrayList<>());
      }
      passes.get(pass(stage)).add(new Step(stage, from, other, to));
    }
  }

  /** A stage that reads other rows must wait until its input is done in all of them. */
  private static int pass(Stage stage) {
    return stage.inputs().stream().mapToInt(Circuit::pass).max().orElse(0)
        + Math.min(1, stage.reach());
  }

  /** The steps of each pass over the rows. */
  List<List<Step>> passes() {
    return passes;
  }

  List<Step> steps() {
    return passes.stream().flatMap(List::stream).toList();
  }

  int planes() {
    return planes;
  }

  int plane(Stage output) {
    if (!outputs.contains(output)) {
      throw new IllegalArgumentException("No detector reads " + output);
    }
    return requireNonNull(planeOf.get(output));
  }

  int filters() {
    return (int) steps().stream().filter(step -> step.stage.remembers()).count();
  }

  boolean needsMean() {
    return steps().stream().anyMatch(step -> step.stage.kind() == Stage.Kind.PLUS_MEAN);
  }
}
