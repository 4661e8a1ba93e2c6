package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Interrupts a thread before and in the middle of its work. */
public final class Interrupts {
  private static final int ROUNDS = 300;

  private Interrupts() {}

  /** The work must succeed every time, and leave a pending interrupt pending. */
  public static void during(Runnable work) throws InterruptedException {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Thread worker =
        new Thread(
            () -> {
              Thread.currentThread().interrupt();
              work.run();
              assertTrue(Thread.interrupted());
              for (int round = 0; round < ROUNDS; round++) {
                work.run();
              }
            });
    worker.setUncaughtExceptionHandler((thread, e) -> failure.set(e));
    worker.start();
    while (worker.isAlive()) {
      worker.interrupt();
      LockSupport.parkNanos(20_000);
    }
    worker.join();
    assertNull(failure.get());
  }
}
