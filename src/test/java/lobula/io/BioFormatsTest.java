package lobula.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import lobula.testing.Coded;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a stand-in with the signatures of Bio-Formats' plugin, which cannot be a dependency. */
class BioFormatsTest {
  private static final String SWITCHES =
      "Virtual Quiet Windowless OpenAllSeries Autoscale Concatenate Crop GroupFiles ShowMetadata"
          + " ShowOMEXML ShowROIs SpecifyRanges SplitChannels SplitFocalPlanes SplitTimepoints"
          + " StitchTiles SwapDimensions";

  /** A snapshot and two movies. Unless it is asked for all series as virtual stacks, it fails. */
  private static final String IMPORTER =
      """
      package loci.plugins;
      public class BF {
        public static ij.ImagePlus[] openImagePlus(loci.plugins.in.ImporterOptions options) throws Exception {
          if (!options.set.containsAll(java.util.List.of("Virtual=true", "OpenAllSeries=true", "Windowless=true", "SplitChannels=false", "StackOrder=XYCZT"))
              || options.set.toString().contains("new.czi")) {
            throw new Exception("unknown compression");
          }
          return new ij.ImagePlus[] {series(1, 0), series(4, 0), series(4, 1000)};
        }
        static ij.ImagePlus series(int frames, int offset) {
          ij.ImagePlus image = new ij.ImagePlus("", lobula.testing.Coded.planes(
              java.util.stream.IntStream.of(lobula.testing.Coded.codes("TC", 2, 1, frames)).map(code -> code + offset).toArray()));
          image.setDimensions(2, 1, frames);
          image.getCalibration().frameInterval = 0.5;
          return image;
        }
      }
      """;

  @TempDir Path folder;

  private URL compileStandIn() throws IOException {
    String setters =
        Stream.concat(
                Stream.of(SWITCHES.split(" ", -1)).map(name -> name + " boolean"),
                Stream.of("Location", "StackFormat", "StackOrder", "Id")
                    .map(name -> name + " String"))
            .map(
                each ->
                    each.replaceFirst(
                        "(\\w+) (\\w+)",
                        "public void set$1($2 value) { set.add(\"$1=\" + value); }"))
            .collect(Collectors.joining());
    Path options =
        Files.writeString(
            folder.resolve("ImporterOptions.java"),
            "package loci.plugins.in; public class ImporterOptions { public java.util.List<String>"
                + " set = new java.util.ArrayList<>();"
                + setters
                + "}");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                Shell.home(IJ.class) + File.pathSeparator + Shell.home(Coded.class),
                options.toString(),
                Files.writeString(folder.resolve("BF.java"), IMPORTER).toString()));
    return folder.toUri().toURL();
  }

  @Test
  void makersFilesOpenThroughThePluginIfItIsThere()
      throws IOException, ReflectiveOperationException {
    Path file = Files.write(folder.resolve("cells.lif"), new byte[64]);
    Coded.assertRefused(file, "", "LIF format needs Bio-Formats");
    // As Fiji hands ImageJ the loader of its plugins.
    java.lang.reflect.Method install =
        IJ.class.getDeclaredMethod("setClassLoader", ClassLoader.class);
    install.setAccessible(true);
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {compileStandIn()}, getClass().getClassLoader())) {
      install.invoke(null, plugins);
      Coded.open(file).assertHolds(2, 1, 4).assertCalibrated(0, 0.5).assertNoted("number 2");
      Coded third = Coded.open(file, "series=3").assertHolds(2, 1, 4, 1000);
      assertTrue(third.image().getStack().isVirtual());
      Coded.assertRefused(Files.copy(file, folder.resolve("new.czi")), "", "unknown compression");
    } finally {
      install.invoke(null, new Object[] {null});
    }
  }
}
