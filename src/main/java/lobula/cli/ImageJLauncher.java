package lobula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImageJ;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.file.TextFiles;
import lobula.movie.InputException;
import lobula.movie.UsageException;
import lobula.run.Catalog;
import lobula.run.StatusBar;
import lobula.settings.Reading;
import net.imagej.patcher.LegacyInjector;

/**
 * Starts ImageJ with Lobula's menu. It must not mention an ImageJ class before they are patched.
 */
final class ImageJLauncher {
  private ImageJLauncher() {}

  static void gui(List<String> files) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException(
          "There is no display for ImageJ's windows. Use a desktop, or run a command or macro in"
              + " the shell.");
    }
    installMenu();
    try {
      Desktop.open(files);
    } catch (AWTError e) {
      throw new InputException("Cannot open the display (" + e.getMessage() + "). Check DISPLAY.");
    }
  }

  static void macro(List<String> args) {
    if (args.isEmpty() || args.size() > 2) {
      throw new UsageException(
          "macro takes a file and at most one argument: lobula macro FILE [ARG]");
    }
    String code = TextFiles.read(FileNames.path(args.get(0)));
    installMenu();
    LegacyInjector.preinit();
    HeadlessMacro.run(args.get(0), code, args.size() > 1 ? args.get(1) : "");
  }

  /** ImageJ builds its menu from the jars in a folder. This one holds the menu alone. */
  private static void installMenu() {
    try {
      Path home = Files.createTempDirectory("lobula");
      Path plugins = Files.createDirectory(home.resolve("plugins"));
      Path jar = plugins.resolve("Lobula_.jar");
      Stream.of(home, plugins, jar).forEach(path -> path.toFile().deleteOnExit());
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
        zip.putNextEntry(new ZipEntry("plugins.config"));
        zip.write(Catalog.menu().getBytes(UTF_8));
      }
      System.setProperty("plugins.dir", home.toString());
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to the temporary folder: "
              + FileNames.reason(e)
              + ". Name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
    }
  }

  private static final class Desktop {
    private Desktop() {}

    static void open(List<String> files) {
      new ImageJ(null, ImageJ.STANDALONE).exitWhenQuitting(true);
      for (String file : files) {
        try {
          MovieFiles.load(FileNames.path(file), Reading.USUAL, new StatusBar()).show();
        } catch (InputException e) {
          IJ.log("Lobula: " + e.getMessage());
        }
      }
    }
  }
}
