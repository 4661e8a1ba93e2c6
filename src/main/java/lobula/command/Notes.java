package lobula.command;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lobula.movie.Internal;
import lobula.movie.Monitor;

/** Passes each note on once, and keeps them for the settings file. */
@Internal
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
