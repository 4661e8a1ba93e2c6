package lobula.engine.stream;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void nestedTasksEachRunOnceOnAnyNumberOfThreads(int threads) {
    try (Workers workers = new Workers(threads)) {
      List<long[]> sums = workers.each(() -> new long[1]);
      workers.share(
          10,
          hundreds ->
              workers.share(
                  10,
                  tens ->
                      workers.forEach(
                          10,
                          (worker, ones) ->
                              sums.get(worker)[0] += 100 * hundreds + 10 * tens + ones)));
      assertEquals(999 * 1000 / 2, sums.stream().mapToLong(sum -> sum[0]).sum());
    }
  }

  @Test
  void innerTasksKeepTheThreadAndTheWorkerOfTheOuterOne() {
    try (Workers workers = new Workers(3)) {
      Phaser allBusy = new Phaser(3);
      workers.forEach(
          3,
          (outer, task) -> {
            allBusy.arriveAndAwaitAdvance();
            Thread thread = Thread.currentThread();
            workers.forEach(
                5,
                (inner, index) -> {
                  assertEquals(outer, inner);
                  assertSame(thread, Thread.currentThread());
                });
          });
    }
  }

  @Test
  void aLoneTaskLeavesTheThreadsToTheTasksWithinIt() {
    try (Workers workers = new Workers(2)) {
      workers.share(1, task -> runTwoTasksAtOnce(workers));
    }
  }

  @Test
  void anInnerFailureReachesTheCallerAndFreesTheThreads() {
    try (Workers workers = new Workers(2)) {
      assertThrows(
          ArithmeticException.class,
          () ->
              workers.share(
                  4,
                  outer ->
                      workers.share(
                          4,
                          inner -> {
                            throw new ArithmeticException();
                          })));
      runTwoTasksAtOnce(workers);
    }
  }

  /** The inner tasks of both threads would never end by themselves. */
  @Test
  void theCheckpointStopsAllThreadsWithinTheirTasks() {
    Runnable escape =
        () -> {
          throw new CancellationException("Esc");
        };
    try (Workers workers = new Workers(2, escape)) {
      CancellationException stop =
          assertThrows(
              CancellationException.class,
              () ->
                  workers.share(
                      2,
                      outer ->
                          workers.share(
                              Integer.MAX_VALUE, inner -> LockSupport.parkNanos(1_000_000))));
      assertEquals("Esc", stop.getMessage());
    }
  }

  /** Neither thread's step has tasks within it, and neither would end by itself. */
  @Test
  void aCheckpointStopsAJobsStepsAndIsGoneAfterIt() {
    Monitor escape =
        Monitor.of(
            share -> {
              throw new CancellationException("Esc");
            },
            note -> {});
    IntConsumer endless =
        task -> {
          while (true) {
            LockSupport.parkNanos(1_000_000);
            Checkpoint.pass();
          }
        };
    CancellationException stop =
        assertThrows(
            CancellationException.class,
            () ->
                Job.run(
                    Movie.generated(1, 1, 1, Calibration.NONE, t -> new float[1]),
                    escape,
                    2,
                    job -> {
                      job.workers().share(2, endless);
                      return job;
                    }));
    assertEquals("Esc", stop.getMessage());
    LockSupport.parkNanos(60_000_000);
    assertDoesNotThrow(Checkpoint::pass);
  }

  @Test
  void aJobsProgressOnlyRises() {
    List<Double> shown = new ArrayList<>();
    Job.run(
        Movie.generated(1, 1, 1, Calibration.NONE, t -> new float[1]),
        Monitor.of(shown::add, note -> {}),
        1,
        job -> {
          List.of(0.5, 0.2, 0.7).forEach(job.monitor()::progress);
          return job;
        });
    assertEquals(List.of(0.5, 0.5, 0.7), shown);
  }

  /** Each task waits for the other, so this returns only if they have a thread each. */
  private static void runTwoTasksAtOnce(Workers workers) {
    Phaser both = new Phaser(2);
    workers.share(2, task -> both.arriveAndAwaitAdvance());
  }
}
