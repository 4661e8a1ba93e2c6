package lobula.engine.stream;

/**
 * Lets a long step be stopped although it has no progress to report, such as a filter deep in an
 * analysis, or a picture.
 */
public final class Checkpoint {
  private static final ThreadLocal<Runnable> CHECK = ThreadLocal.withInitial(() -> () -> {});

  /** Closing it gives the thread back the check that it had before. */
  public interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  private Checkpoint() {}

  /** Throws if the run on this thread was cancelled. Outside a run it does nothing. */
  public static void pass() {
    CHECK.get().run();
  }

  /** Until the scope is closed, {@link #pass} runs {@code check} on this thread. */
  public static Scope open(Runnable check) {
    Runnable outer = CHECK.get();
    CHECK.set(check);
    return () -> CHECK.set(outer);
  }
}
