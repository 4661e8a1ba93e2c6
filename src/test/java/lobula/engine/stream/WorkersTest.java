package lobula.engine.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.Phaser;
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

  /** Each task waits for the other, so this returns only if they have a thread each. */
  private static void runTwoTasksAtOnce(Workers workers) {
    Phaser both = new Phaser(2);
    workers.share(2, task -> both.arriveAndAwaitAdvance());
  }
}
