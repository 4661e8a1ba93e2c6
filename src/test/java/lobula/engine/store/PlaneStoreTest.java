package lobula.engine.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.testing.Interrupts;
import org.junit.jupiter.api.Test;

class PlaneStoreTest {
  private static PlaneStore onDisk() {
    PlaneStore store = new PlaneStore(50_000, 10, 0);
    assertTrue(store.onDisk());
    for (int i = 0; i < 10; i++) {
      float[] plane = new float[50_000];
      Arrays.fill(plane, (float) i);
      store.add(plane);
    }
    return store;
  }

  @Test
  void survivesInterrupts() throws InterruptedException {
    try (PlaneStore store = onDisk()) {
      Interrupts.during(() -> assertEquals(7, store.get(7)[49_999]));
      assertEquals(3, store.get(3)[0]);
    }
  }

  @Test
  void saysThatItIsClosed() {
    PlaneStore store = onDisk();
    store.close();
    store.close();
    assertTrue(
        assertThrows(IllegalStateException.class, () -> store.get(0))
            .getMessage()
            .contains("closed"));
  }

  @Test
  void aCancelledJobFreesItsMaps() {
    List<Maps> made = new ArrayList<>();
    Movie movie = Movie.generated(2, 2, 2, Calibration.NONE, t -> new float[4]);
    assertThrows(
        CancellationException.class,
        () ->
            Job.run(
                movie,
                Monitor.SILENT,
                1,
                job -> {
                  made.add(Maps.of(job, List.of("a"), new Windows(2, 2, 0)).add(new float[4]));
                  throw new CancellationException();
                }));
    assertThrows(IllegalStateException.class, () -> made.get(0).plane("a", 0));
  }
}
