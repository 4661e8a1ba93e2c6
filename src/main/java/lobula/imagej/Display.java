package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lobula.io.image.Images;
import lobula.run.Outcome;
import org.jspecify.annotations.Nullable;

/** Shows a command's outputs, on the calling thread so that a macro's next line finds them. */
final class Display {
  private static final String RESULTS = "Results";
  private static final int FOCUS_MILLIS = 100;

  /** What we last put in the Results window, and under which title it would be kept. */
  private static @Nullable ResultsTable ours;

  private static int ourSize;
  private static String ourTitle = RESULTS;

  private Display() {}

  /** The numbers come last, so that they are the current image. */
  static synchronized void show(Outcome outcome, boolean interactive) {
    List<ImagePlus> images = new ArrayList<>();
    outcome
        .outputs()
        .forEach(
            (name, output) -> {
              if (output instanceof ImagePlus image) {
                images.add(name.equals(Outcome.NUMBERS) ? images.size() : 0, image);
              } else if (output instanceof ResultsTable table && name.equals(Outcome.TABLE)) {
                showAsResults(table, outcome.base(), interactive);
              } else if (output instanceof ResultsTable table) {
                table.show(outcome.base() + "_" + name);
              }
            });
    for (ImagePlus image : images) {
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      image.show();
    }
    if (interactive && images.size() > 1) {
      spread(images);
    }
    ImagePlus last = images.isEmpty() ? null : images.get(images.size() - 1);
    if (last != null && last.getWindow() != null && images.size() > 1) {
      // Windows take the focus in their own time, and the current image follows it.
      IJ.wait(FOCUS_MILLIS);
      IJ.selectWindow(last.getID());
    }
  }

  /** Macros read the Results table. What it held moves to a window of its own. */
  private static void showAsResults(ResultsTable table, String title, boolean interactive) {
    ResultsTable before = Analyzer.getResultsTable();
    boolean untouched = Objects.equals(before, ours) && before.size() == ourSize;
    if (before.size() > 0 && (interactive || !untouched) && !GraphicsEnvironment.isHeadless()) {
      String name = untouched ? ourTitle : "Earlier results";
      String free =
          Stream.iterate(0, n -> n + 1)
              .map(n -> n == 0 ? name : name + "-" + n)
              .filter(candidate -> WindowManager.getWindow(candidate) == null)
              .findFirst()
              .orElseThrow();
      ((ResultsTable) before.clone()).show(free);
    }
    // The Analyzer imposes the user's number format, which would round weak responses away.
    Analyzer.setResultsTable(table);
    Images.format(table);
    if (IJ.getInstance() != null) {
      table.show(RESULTS);
      Analyzer.setUnsavedMeasurements(false);
    }
    ours = table;
    ourSize = table.size();
    ourTitle = title + "_table";
  }

  /** ImageJ would pile the windows up, with the picture underneath. */
  private static void spread(List<ImagePlus> images) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    Window results = WindowManager.getWindow(RESULTS);
    if (results != null) {
      results.setLocation(
          screen.x + (screen.width - results.getWidth()) * 3 / 4,
          screen.y + screen.height - results.getHeight());
    }
    for (int i = 0; i < images.size(); i++) {
      Window window = images.get(i).getWindow();
      if (window != null) {
        int right = screen.x + screen.width - window.getWidth();
        int bottom = screen.y + screen.height - window.getHeight();
        if (i == 0) {
          window.setLocation(screen.x, Math.min(bottom, screen.y + 90));
        } else {
          window.setLocation(
              right, i == images.size() - 1 ? bottom : Math.min(bottom, screen.y + 30 * (i - 1)));
        }
      }
    }
  }
}
