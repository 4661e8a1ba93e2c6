package lobula.movie;

import java.util.concurrent.CancellationException;

/**
 * Where a run reports to, and how it is stopped. It is called on the thread that started the run.
 */
@Internal
public interface Monitor {
  /** Shows the share done, from 0 to 1. Throws {@link CancellationException} to stop the run. */
  void progress(double share);

  /** Tells the user something that bears on the result. */
  void note(String message);
}
