package lobula.imagej;

import ij.IJ;
import ij.plugin.PlugIn;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks that Lobula can run, as ImageJ would fail without a word. It is compiled for Java 8, and
 * names the rest of Lobula only in text.
 */
final class Requirements {
  /**
   * Beside the plugins folder, where Fiji does not look, so that they cannot clash with its own.
   */
  private static final String LIBRARIES = "lobula-libraries";

  private static ClassLoader loader = Requirements.class.getClassLoader();

  private Requirements() {}

  static void start(String plugin, String argument) {
    String version = System.getProperty("java.specification.version");
    if (version.startsWith("1.") || Integer.parseInt(version) < 17) {
      IJ.error(
          "Lobula",
          "Lobula needs Java 17 or later, and this ImageJ runs on Java "
              + version
              + ".\nInstall Fiji Latest, or start ImageJ with a newer Java.");
      return;
    }
    try {
      ClassLoader complete = withLibraries();
      if (!hasLibraries(complete)) {
        IJ.error(
            "Lobula",
            "Lobula needs the libraries ImgLib2 and SciJava Common, which Fiji has and this ImageJ"
                + " lacks.\n"
                + "Unpack Lobula's zip file into the ImageJ folder, so that "
                + LIBRARIES
                + " lies beside plugins, and restart.");
      } else if (IJ.getVersion().replaceFirst(".*/", "").compareTo("1.54") < 0) {
        IJ.error("Lobula", "Lobula needs ImageJ 1.54 or later. Choose Help > Update ImageJ.");
      } else {
        complete
            .loadClass(plugin)
            .asSubclass(PlugIn.class)
            .getConstructor()
            .newInstance()
            .run(argument);
      }
    } catch (ReflectiveOperationException | IOException | URISyntaxException e) {
      IJ.error("Lobula", "Lobula_.jar cannot be read (" + e + ").\nInstall it again.");
    }
  }

  /** If ImageJ lacks them, Lobula is loaded once more, together with the ones from its zip file. */
  private static synchronized ClassLoader withLibraries() throws IOException, URISyntaxException {
    if (!hasLibraries(loader)) {
      URL own = Requirements.class.getProtectionDomain().getCodeSource().getLocation();
      List<URL> jars = new ArrayList<>();
      jars.add(own);
      File[] found =
          new File(own.toURI().resolve("../" + LIBRARIES))
              .listFiles((folder, name) -> name.endsWith(".jar"));
      for (File jar : found == null ? new File[0] : found) {
        jars.add(jar.toURI().toURL());
      }
      loader = new URLClassLoader(jars.toArray(new URL[0]), IJ.class.getClassLoader());
    }
    return loader;
  }

  private static boolean hasLibraries(ClassLoader from) {
    return from.getResource("net/imglib2/RandomAccessibleInterval.class") != null
        && from.getResource("org/scijava/command/Command.class") != null;
  }
}
