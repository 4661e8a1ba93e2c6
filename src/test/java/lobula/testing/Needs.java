package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import lobula.picture.Sheet;

/**
 * What some tests need beyond a JDK. Without it they are skipped, except in CI, where they fail.
 */
public final class Needs {
  private Needs() {}

  /** A real recording. They belong to others, so they lie beside the project and not in it. */
  public static Path data(String name) {
    Path path = Path.of("..", "shared", "data", name).toAbsolutePath().normalize();
    require(Files.exists(path), "needs the recording ../shared/data/" + name);
    return path;
  }

  public static void display() {
    require(System.getenv("DISPLAY") != null, "needs an X display, such as xvfb-run gives");
  }

  public static void program(String name) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "needs " + name + " on the PATH");
  }

  public static void fonts() {
    require(Sheet.canDraw(), "needs fonts to draw pictures");
  }

  private static void require(boolean present, String reason) {
    assertTrue(present || System.getenv("CI") == null, reason);
    assumeTrue(present, reason);
  }
}
