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
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import lobula.io.result.SettingsFile;
import lobula.run.Catalog;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Shell;
import lobula.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs Lobula in an empty ImageJ folder, and has {@link DesktopUser} and {@link
 * DesktopBiologist} work through its menu.
 */
class DesktopIT {
  @TempDir Path home;

  /** Unpacks the zip file into the ImageJ folder, and adds the classes that work the windows. */
  @BeforeEach
  void install() throws IOException {
    try (ZipFile zip =
        new ZipFile(Path.of("target", "Lobula-" + SettingsFile.version() + ".zip").toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        Files.createDirectories(home.resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), home.resolve(entry.getName()));
      }
    }
    Path driver = Files.createDirectories(home.resolve("driver/lobula/imagej"));
    for (File file :
        Shell.home(DesktopUser.class)
            .resolve("lobula/imagej")
            .toFile()
            .listFiles((folder, name) -> name.startsWith("Desktop"))) {
      Files.copy(file.toPath(), driver.resolve(file.getName()));
    }
  }

  private Shell imageJ(Object... args) {
    return Shell.run(
        home,
        Stream.concat(
                Stream.of(
                    Shell.java(),
                    "-XX:TieredStopAtLevel=1",
                    "-Duser.home=" + home,
                    "-Dplugins.dir=" + home,
                    "-cp",
                    Shell.home(ImagePlus.class) + File.pathSeparator + home.resolve("driver")),
                Stream.of(args))
            .toArray());
  }

  private static Path screenshots() throws IOException {
    return Files.createDirectories(Path.of("target", "screenshots")).toAbsolutePath();
  }

  @Test
  @Slow("waits for windows")
  void aBiologistSeesTheAnswerOnTheMovie() throws IOException {
    Needs.display();
    imageJ(DesktopBiologist.class.getName(), screenshots(), "first").assertDone();
    imageJ(DesktopBiologist.class.getName(), screenshots(), "restarted").assertDone();
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    Needs.display();
    Files.move(home.resolve("lobula-libraries"), home.resolve("elsewhere"));
    imageJ(DesktopBiologist.class.getName(), screenshots(), "bare").assertDone();
    try (ZipFile jar = new ZipFile(home.resolve("plugins/Lobula_.jar").toFile())) {
      for (String entry : List.of("Bridge", "Bundled", "Requirements")) {
        // The class file's major version, which is 52 for Java 8.
        assertEquals(
            52,
            jar.getInputStream(jar.getEntry("lobula/imagej/" + entry + ".class")).readNBytes(8)[7]);
      }
    }
  }

  @Test
  @Slow("waits for windows")
  void everyDialogFitsRecordsAndReplays() throws IOException {
    Needs.display();
    // Where Fiji has them, the libraries are loaded as any others.
    Files.move(home.resolve("lobula-libraries"), home.resolve("plugins/jars"));
    String out =
        imageJ(
                Stream.concat(
                        Stream.of(
                            DesktopUser.class.getName(),
                            Path.of("sample-images").toAbsolutePath(),
                            screenshots()),
                        Catalog.all().stream().map(command -> command.label() + "..."))
                    .toArray())
            .assertDone()
            .out();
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
    try (JarFile jar = new JarFile(Path.of("target", "Lobula_.jar").toFile())) {
      assertEquals(
          SettingsFile.version(),
          jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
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
