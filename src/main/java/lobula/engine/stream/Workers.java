package lobula.engine.stream;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A few threads, the caller's among them, that share out numbered tasks. */
public final class Workers implements AutoCloseable {
  private static final int BAND_ROWS = 8;
  private static final long SPIN_NANOS = 150_000;

  private static final long CHECK_NANOS = 50_000_000;

  /** One task; {@code worker}, from 0, says whose scratch space it may use. */
  public interface Task {
    void run(int worker, int index);
  }

  private final int count;
  private final List<ExecutorService> threads;
  private final AtomicInteger rounds = new AtomicInteger();
  private final AtomicBoolean busy = new AtomicBoolean();

  /** The number of the worker that a thread is. The caller's thread is worker 0. */
  private final ThreadLocal<Integer> current = ThreadLocal.withInitial(() -> 0);

  private final Runnable checkpoint;
  private final Thread owner = Thread.currentThread();
  private long lastCheck = System.nanoTime();

  /** What the first failed task of the parallel round threw, while that round lasts. */
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  public Workers(int count) {
    this(count, () -> {});
  }

  /**
   * {@code checkpoint} may throw to stop the work. It runs between tasks, some twenty times a
   * second, on the thread that calls this.
   */
  public Workers(int count, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.count = count;
    threads =
        IntStream.range(1, count)
            .mapToObj(worker -> Executors.newSingleThreadExecutor(work -> thread(worker, work)))
            .toList();
  }

  private Thread thread(int worker, Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              current.set(worker);
              try (Checkpoint.Scope unused = Checkpoint.open(this::check)) {
                work.run();
              }
            },
            "Lobula worker");
    thread.setDaemon(true);
    return thread;
  }

  public int count() {
    return count;
  }

  /** One piece of scratch space for each worker. */
  public <T> List<T> each(Supplier<T> scratch) {
    return Stream.generate(scratch).limit(count).toList();
  }

  /**
   * Runs the tasks 0 to tasks - 1, and returns when all are done or one has failed.
   *
   * <p>A task may call this in turn. While the threads are taken, the inner tasks run in order on
   * the outer task's thread and as its worker, so the two need separate scratch space.
   */
  public void forEach(int tasks, Task task) {
    int shares = Math.min(count, tasks);
    if (shares > 1 && busy.compareAndSet(false, true)) {
      try {
        inParallel(tasks, shares, task);
      } finally {
        failure.set(null);
        busy.set(false);
      }
    } else {
      int worker = current.get();
      for (int i = 0; i < tasks; i++) {
        check();
        task.run(worker, i);
      }
    }
  }

  /** Throws if the work is cancelled, or if another thread's task has failed. */
  void check() {
    if (failure.get() != null) {
      throw new CancellationException("Another task has failed.");
    }
    if (Thread.currentThread().equals(owner) && System.nanoTime() - lastCheck > CHECK_NANOS) {
      lastCheck = System.nanoTime();
      checkpoint.run();
    }
  }

  private void inParallel(int tasks, int shares, Task task) {
    // Each worker starts on its own share, the same every time, so that the data stay in its core's
    // cache. Then it helps the others.
    IntUnaryOperator first = share -> (int) ((long) share * tasks / shares);
    AtomicIntegerArray next =
        new AtomicIntegerArray(IntStream.range(0, shares).map(first).toArray());
    IntConsumer work =
        worker -> {
          try {
            for (int turn = 0; turn < shares; turn++) {
              int share = (worker + turn) % shares;
              int end = first.applyAsInt(share + 1);
              for (int i = next.getAndIncrement(share); i < end; i = next.getAndIncrement(share)) {
                check();
                task.run(worker, i);
              }
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    int helpers = shares - 1;
    CountDownLatch done = new CountDownLatch(helpers);
    int round = rounds.incrementAndGet();
    for (int i = 1; i <= helpers; i++) {
      int worker = i;
      threads
          .get(worker - 1)
          .execute(
              () -> {
                work.accept(worker);
                done.countDown();
                spinUntil(() -> rounds.get() != round);
              });
    }
    work.accept(0);
    spinUntil(() -> done.getCount() == 0);
    boolean interrupted = false;
    while (done.getCount() > 0) {
      try {
        if (!done.await(CHECK_NANOS, TimeUnit.NANOSECONDS)) {
          check();
        }
      } catch (RuntimeException e) {
        failure.compareAndSet(null, e);
      } catch (InterruptedException e) {
        // The helpers stop after their task. Until then they use what the caller may want to close.
        interrupted = true;
        failure.compareAndSet(null, new CancellationException("Interrupted."));
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** The same for tasks without scratch space. */
  public void share(int tasks, IntConsumer task) {
    forEach(tasks, (worker, index) -> task.accept(index));
  }

  /** Works on the rows {@code from} up to {@code to}. */
  public interface Band {
    void run(int worker, int from, int to);
  }

  /**
   * Cuts the rows into bands, few enough to stay in the cache and enough to be fetched as a stream.
   */
  public void forBands(int height, Band band) {
    forEach(
        (height + BAND_ROWS - 1) / BAND_ROWS,
        (worker, index) ->
            band.run(worker, index * BAND_ROWS, Math.min(height, (index + 1) * BAND_ROWS)));
  }

  public void forRows(int height, Task task) {
    forBands(
        height,
        (worker, from, to) -> {
          for (int y = from; y < to; y++) {
            task.run(worker, y);
          }
        });
  }

  @Override
  public void close() {
    threads.forEach(ExecutorService::shutdown);
  }

  /** Waking a sleeping thread takes longer than most of these waits. */
  private static void spinUntil(BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
      Thread.onSpinWait();
    }
  }
}
