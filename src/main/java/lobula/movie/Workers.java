package lobula.movie;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A few threads, the caller's among them, that share out numbered tasks. */
@Internal
public final class Workers implements AutoCloseable {
  private static final int BAND_ROWS = 16;

  /** One task; {@code worker}, from 0, says whose scratch space it may use. */
  public interface Task {
    void run(int worker, int index);
  }

  private final int count;
  private final ExecutorService pool;

  public Workers(int count) {
    this.count = count;
    pool =
        Executors.newFixedThreadPool(
            Math.max(1, count - 1),
            work -> {
              Thread thread = new Thread(work, "Lobula worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  public int count() {
    return count;
  }

  /** One piece of scratch space for each worker. */
  public <T> List<T> each(Supplier<T> scratch) {
    return Stream.generate(scratch).limit(count).toList();
  }

  /** Runs the tasks 0 to tasks - 1, and returns when all are done or one has failed. */
  public void forEach(int tasks, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    IntConsumer work =
        worker -> {
          try {
            for (int i = next.getAndIncrement();
                i < tasks && failure.get() == null;
                i = next.getAndIncrement()) {
              task.run(worker, i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    int helpers = Math.max(0, Math.min(count, tasks) - 1);
    CountDownLatch done = new CountDownLatch(helpers);
    for (int i = 1; i <= helpers; i++) {
      int worker = i;
      pool.execute(
          () -> {
            work.accept(worker);
            done.countDown();
          });
    }
    work.accept(0);
    try {
      done.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, new CancellationException("Interrupted."));
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /**
   * Runs a task for each row, in bands so that a worker finds the neighboring rows in its cache.
   */
  public void forRows(int height, Task task) {
    forEach(
        (height + BAND_ROWS - 1) / BAND_ROWS,
        (worker, band) -> {
          for (int y = band * BAND_ROWS; y < Math.min(height, (band + 1) * BAND_ROWS); y++) {
            task.run(worker, y);
          }
        });
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
