package lobula.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import lobula.run.Catalog;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Shell;
import net.imglib2.RandomAccessibleInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;

/**
 * Installs Lobula_.jar in an empty ImageJ folder, and has {@link DesktopUser} work through its
 * menu.
 */
class DesktopIT {
  @TempDir Path home;

  @Test
  void everyDialogFitsRecordsAndReplays() throws IOException {
    Needs.display();
    Path jars = Files.createDirectories(home.resolve("plugins/jars"));
    Files.copy(Path.of("target", "Lobula_.jar"), home.resolve("plugins/Lobula_.jar"));
    for (Class<?> shipped : List.of(RandomAccessibleInterval.class, Context.class)) {
      Files.copy(Shell.home(shipped), jars.resolve(Shell.home(shipped).getFileName()));
    }
    Path driver = Files.createDirectories(home.resolve("driver/lobula/imagej"));
    for (File file :
        Shell.home(DesktopUser.class)
            .resolve("lobula/imagej")
            .toFile()
            .listFiles((folder, name) -> name.startsWith("DesktopUser"))) {
      Files.copy(file.toPath(), driver.resolve(file.getName()));
    }
    Path screenshots = Files.createDirectories(Path.of("target", "screenshots")).toAbsolutePath();
    List<Object> line =
        new ArrayList<>(
            List.of(
                Shell.java(),
                "-Duser.home=" + home,
                "-Dplugins.dir=" + home,
                "-cp",
                Shell.home(ImagePlus.class) + File.pathSeparator + home.resolve("driver"),
                DesktopUser.class.getName(),
                Path.of("sample-images").toAbsolutePath(),
                screenshots));
    Catalog.all().forEach(command -> line.add(command.label() + "..."));
    String out = Shell.run(home, line.toArray()).assertDone().out();
    Catalog.all().forEach(command -> assertTrue(out.contains("replayed " + command.label()), out));
    // What the dialog recorded gives the same file headless, and so does the shell.
    Path sample = Path.of("sample-images", "beating.tif").toAbsolutePath();
    Files.writeString(
        home.resolve("replay.ijm"),
        "open(getArgument());\n"
            + Files.readString(home.resolve("Direction Map.ijm"))
            + "saveAs('Tiff', 'headless.tif');");
    Shell.standalone(home, "macro", "replay.ijm", sample).assertDone();
    Shell.standalone(home, "direction-map", sample, "--tau", "3frames", "--name", "shell")
        .assertDone();
    for (String other : List.of("headless.tif", "shell.tif")) {
      for (int channel = 1; channel <= 6; channel++) {
        assertArrayEquals(
            (float[]) Movies.open(home.resolve("Direction Map.tif")).getStack().getPixels(channel),
            (float[]) Movies.open(home.resolve(other)).getStack().getPixels(channel),
            other);
      }
    }
  }

  @Test
  void thePluginJarHoldsNothingThatCouldClashInFiji() throws IOException {
    try (ZipFile jar = new ZipFile(Path.of("target", "Lobula_.jar").toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("lobula/"))
              .toList());
      assertNotNull(jar.getEntry("plugins.config"));
      assertNotNull(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin"));
    }
  }
}
