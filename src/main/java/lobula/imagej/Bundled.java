package lobula.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.gui.HTMLDialog;
import ij.io.Opener;
import ij.plugin.PlugIn;
import ij.plugin.frame.Editor;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Collectors;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.run.Catalog;

/** Opens what is packed into the jar: a paper's macro, a sample, or help. No network is needed. */
public final class Bundled implements PlugIn {
  private static final List<String> MANUAL =
      List.of("walkthroughs", "installing", "files", "scripting", "models", "limits");

  @Override
  public void run(String name) {
    Errors.reported(
        () -> {
          if (name.endsWith(".ijm")) {
            IJ.runMacro(text("macros/" + name), "");
          } else if (name.endsWith(".tif")) {
            new Opener()
                .openTiff(new ByteArrayInputStream(Catalog.resource("sample-images/" + name)), name)
                .show();
          } else if (GraphicsEnvironment.isHeadless()) {
            throw new InputException("Help needs a display. In the shell, use lobula --help.");
          } else if (name.equals("manual")) {
            new Editor(34, 104, 0, Editor.MONOSPACED)
                .display(
                    "Lobula manual.txt",
                    MANUAL.stream()
                        .map(page -> text("docs/" + page + ".md"))
                        .collect(Collectors.joining("\n\n")));
          } else {
            new HTMLDialog("Lobula " + SettingsFile.version(), HelpPages.guide(), false);
          }
        });
  }

  private static String text(String resource) {
    return new String(Catalog.resource(resource), UTF_8);
  }
}
