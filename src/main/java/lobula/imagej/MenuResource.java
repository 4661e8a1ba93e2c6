package lobula.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.HTMLDialog;
import ij.io.Opener;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import lobula.io.file.FileNames;
import lobula.io.image.Images;
import lobula.io.image.ShownTrials;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.movie.Table;
import lobula.run.Catalog;

/** Opens what is packed into the jar: a paper's macro, a sample, or help. No network is needed. */
public final class MenuResource implements PlugIn {

  /** In pixels: the samples are small, and are enlarged to this. */
  private static final double SAMPLE_WIDTH = 384;

  @Override
  public void run(String name) {
    Errors.reported(
        () -> {
          if (name.endsWith(".ijm")) {
            IJ.runMacro(text("macros/" + name), "");
          } else if (name.endsWith(".tif")) {
            ImagePlus sample =
                new Opener()
                    .openTiff(
                        new ByteArrayInputStream(Catalog.resource("sample-images/" + name)), name);
            attachTrials(sample);
            sample.show();
            if (sample.getWindow() != null) {
              Placement.zoom(sample.getWindow(), Math.ceil(SAMPLE_WIDTH / sample.getWidth()));
            }
          } else if (GraphicsEnvironment.isHeadless()) {
            throw new InputException("Help needs a display. In the shell, use lobula --help.");
          } else if (name.equals("manual")) {
            EventQueue.invokeLater(() -> new Manual().setVisible(true));
          } else {
            new HTMLDialog("Lobula " + SettingsFile.version(), HelpPages.guide(), false);
          }
        });
  }

  private static String text(String resource) {
    return new String(Catalog.resource(resource), UTF_8);
  }

  /** A sample recording brings its trials along, and opens them for a look. */
  private static void attachTrials(ImagePlus sample) {
    String name = FileNames.stem(sample.getTitle()) + "_trials.csv";
    if (MenuResource.class.getResource("/lobula/sample-images/" + name) != null) {
      List<String[]> lines =
          text("sample-images/" + name).lines().map(line -> line.split(",", -1)).toList();
      Table table = new Table();
      for (String[] cells : lines.subList(1, lines.size())) {
        Table.Row row = table.row();
        IntStream.range(0, cells.length)
            .forEach(i -> row.put(lines.get(0)[i], Double.parseDouble(cells[i])));
      }
      ResultsTable trials = Images.of(table);
      ShownTrials.attach(trials, sample);
      trials.show(name);
    }
  }
}
