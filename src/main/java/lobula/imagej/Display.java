package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.PlotWindow;
import ij.measure.ResultsTable;
import java.awt.BorderLayout;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Panel;
import java.awt.TextArea;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.picture.Charts;
import lobula.run.Outcome;
import org.jspecify.annotations.Nullable;

/** Shows a command's outputs, on the calling thread so that a macro's next line finds them. */
final class Display {
  private static final int FOCUS_MILLIS = 100;
  private static final Color WARNING = new Color(0xfff3b0);

  /** The windows of a run, by how much they matter. */
  record Opened(List<ImagePlus> images, TableWindows tables) {}

  private Display() {}

  /** The numbers come last, so that they are the current image; without them, the picture does. */
  static synchronized Opened show(Outcome outcome, Showing showing, @Nullable ImagePlus movie) {
    List<ImagePlus> images = new ArrayList<>();
    TableWindows tables = new TableWindows(outcome, movie, showing.append());
    Map<String, Object> outputs = outcome.only(showing.outputs()).outputs();
    String current = outputs.containsKey(Outcome.NUMBERS) ? Outcome.NUMBERS : Outcome.PICTURE;
    outputs.forEach(
        (name, output) -> {
          if (output instanceof ImagePlus image) {
            images.add(name.equals(current) ? images.size() : 0, image);
          } else if (output instanceof ResultsTable table) {
            tables.show(name, table);
          }
        });
    int main = images.indexOf(outputs.get(Outcome.PICTURE));
    images.replaceAll(image -> open(image, showing.live(), movie));
    ImagePlus last = images.isEmpty() ? null : images.get(images.size() - 1);
    if (last != null && last.getWindow() != null && images.size() > 1) {
      // Windows take the focus in their own time, and the current image follows it.
      IJ.wait(FOCUS_MILLIS);
      IJ.selectWindow(last.getID());
    }
    if (main >= 0) {
      images.add(images.remove(main));
    }
    Collections.reverse(images);
    return new Opened(images, tables);
  }

  private static ImagePlus open(ImagePlus output, boolean live, @Nullable ImagePlus movie) {
    Optional<Charts> charts = Charts.of(output).filter(unused -> live);
    ImagePlus image = charts.map(all -> all.chart().apply(0).image()).orElse(output);
    image.setTitle(WindowManager.makeUniqueName(output.getTitle()));
    if (charts.isPresent()) {
      image.setProperty("Info", output.getInfoProperty());
    }
    if (movie != null) {
      Sources.link(image, movie);
    }
    image.show();
    if (charts.isPresent() && image.getWindow() instanceof PlotWindow window) {
      offer(charts.get(), window);
    }
    return image;
  }

  private static void offer(Charts charts, PlotWindow window) {
    Choice list = new Choice();
    IntStream.range(0, charts.count()).forEach(i -> list.add(charts.chart().apply(i).name()));
    list.addItemListener(
        event -> window.drawPlot(charts.chart().apply(list.getSelectedIndex()).plot()));
    append(window, list, list.getFontMetrics(window.getFont()).getHeight() + 12);
  }

  /**
   * For a run from the menu: puts its notes under the main view, and the windows where they can be
   * seen.
   */
  static void arrange(Opened opened, List<String> notes, @Nullable ImagePlus movie) {
    // The window manager must have given the windows their first sizes.
    IJ.wait(2 * FOCUS_MILLIS);
    List<ImageWindow> views =
        opened.images.stream().map(ImagePlus::getWindow).filter(Objects::nonNull).toList();
    if (!views.isEmpty() && movie != null && movie.getWindow() != null) {
      Placement.makeRoom(views.get(0), movie.getWindow());
    }
    boolean beneath = !views.isEmpty() && !notes.isEmpty();
    if (beneath) {
      TextArea text =
          new TextArea(String.join("\n", notes), 0, 0, TextArea.SCROLLBARS_VERTICAL_ONLY);
      text.setEditable(false);
      text.setBackground(WARNING);
      text.setForeground(Color.BLACK);
      text.setName("notes");
      FontMetrics font = text.getFontMetrics(views.get(0).getFont());
      int lines =
          notes.stream()
              .mapToInt(note -> 1 + font.stringWidth(note) / (views.get(0).getWidth() - 80))
              .sum();
      append(views.get(0), text, font.getHeight() * Math.min(5, lines) + 12);
    }
    double magnification = views.isEmpty() ? 1 : views.get(0).getCanvas().getMagnification();
    List<Window> log = windows(List.of("Log"));
    // The Log stays behind, unless it has notes that nothing else shows.
    boolean logMatters = !beneath && !notes.isEmpty();
    Placement.arrange(
        views,
        Stream.concat(
                windows(opened.tables.opened).stream(), logMatters ? log.stream() : Stream.empty())
            .toList(),
        movie == null ? null : movie.getWindow());
    Stream.concat(windows(opened.tables.moved).stream(), logMatters ? Stream.empty() : log.stream())
        .forEach(Window::toBack);
    if (!views.isEmpty()) {
      IJ.wait(FOCUS_MILLIS);
      ImagePlus main = views.get(0).getImagePlus();
      // A late resize can crop the picture.
      if (!(views.get(0) instanceof PlotWindow)
          && views.get(0).getCanvas().getSrcRect().height < main.getHeight() - 2) {
        Placement.zoom(views.get(0), magnification);
      }
      IJ.selectWindow(main.getID());
    }
  }

  private static List<Window> windows(List<String> titles) {
    return titles.stream().map(WindowManager::getWindow).filter(Objects::nonNull).toList();
  }

  private static void append(ImageWindow window, Component part, int height) {
    Panel row = new Panel(new BorderLayout());
    row.add(part);
    row.setPreferredSize(new Dimension(window.getCanvas().getWidth(), height));
    window.add(row);
    window.pack();
  }
}
