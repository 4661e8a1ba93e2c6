package lobula.engine.stream;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Where a run reports to, and how it is stopped. It is called on the thread that started the run.
 */
public interface Monitor {
  /** Shows nothing, and never stops a run. */
  Monitor SILENT = of(share -> {}, message -> {});

  static Monitor of(DoubleConsumer progress, Consumer<String> notes) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        progress.accept(share);
      }

      @Override
      public void note(String message) {
        notes.accept(message);
      }
    };
  }

  /** Shows the share done, from 0 to 1. Throws {@link CancellationException} to stop the run. */
  void progress(double share);

  /** Tells the user something that bears on the result. */
  void note(String message);
}
