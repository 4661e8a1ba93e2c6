package lobula.engine.stream;

import java.util.concurrent.CancellationException;

/**
 * Where a run reports to, and how it is stopped. It is called on the thread that started the run.
 */
public interface Monitor {
  /** Shows nothing, and never stops a run. */
  Monitor SILENT =
      new Monitor() {
        @Override
        public void progress(double share) {}

        @Override
        public void note(String message) {}
      };

  /** Shows the share done, from 0 to 1. Throws {@link CancellationException} to stop the run. */
  void progress(double share);

  /** Tells the user something that bears on the result. */
  void note(String message);
}
