package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.run.Catalog;
import lobula.settings.OptionString;
import lobula.testing.Movies;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
  private static final ImagePlus MOVIE = Movies.of(24, 24, 16, Movies.drift(Movies.waves(1), 1, 0));

  @TempDir Path folder;

  /** From the end of the analysis on, through drawing and saving. */
  @ParameterizedTest
  @ValueSource(strings = {"direction-map", "detector-responses"})
  void aRunStopsAtEachOfItsLastChecksAndLeavesNoFile(String command) throws IOException {
    for (int last = 1; ; last++) {
      AtomicInteger checks = new AtomicInteger();
      try {
        run(command, checks, last, folder);
      } catch (CancellationException stopped) {
        try (Stream<Path> files = Files.list(folder)) {
          assertEquals(List.of(), files.toList());
        }
        continue;
      }
      assertTrue(checks.get() < last, "It went on after check " + last);
      assertTrue(last > 3, "It has only " + checks + " checks");
      return;
    }
  }

  /** Esc is seen at only one check, so a step that swallowed it would let the run go on. */
  private static void run(String command, AtomicInteger checks, int last, Path out) {
    Monitor monitor =
        Monitor.of(
            share -> {
              if (share == 1 && checks.incrementAndGet() == last) {
                throw new CancellationException();
              }
            },
            note -> {});
    Catalog.byName(command).run(OptionString.parse("threads=1"), MOVIE, monitor).save(out, monitor);
  }
}
