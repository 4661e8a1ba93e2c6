package lobula.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lobula.engine.stream.Monitor;

/** Passes each note on once, and keeps them for the settings file. */
public final class Notes implements Monitor {
  private final Monitor outer;
  private final Set<String> kept = new LinkedHashSet<>();

  /** Starts with the notes that {@code outer} has kept, such as those from opening a file. */
  public Notes(Monitor outer) {
    this.outer = outer;
    if (outer instanceof Notes earlier) {
      kept.addAll(earlier.kept);
    }
  }

  @Override
  public void progress(double share) {
    outer.progress(share);
  }

  @Override
  public synchronized void note(String message) {
    if (kept.add(message)) {
      outer.note(message);
    }
  }

  synchronized List<String> all() {
    return List.copyOf(kept);
  }
}
