package lobula.imagej;

import static java.util.Objects.requireNonNull;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.PlotWindow;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a run's windows where they hide least. ImageJ would pile them on the movie and the menu. */
final class Placement {
  /** In pixels: the grid of places that are tried. */
  private static final int STEP = 8;

  /**
   * What it costs to cover a pixel of the menu or the movie, of this run's windows, and of any
   * other.
   */
  private static final double PRECIOUS = 20;

  private static final double NEW = 4;
  private static final double OLD = 0.1;

  /** A table is cut to this, which holds about four rows. */
  private static final int TABLE_WIDTH = 620;

  private static final int TABLE_HEIGHT = 150;

  /** A picture's words are hard to read at less than this share of their size. */
  private static final double SMALLEST = 0.65;

  private final Rectangle screen;
  private final Map<Window, Double> costs = new HashMap<>();
  private final Map<Window, Rectangle> places = new HashMap<>();

  private Placement(Rectangle screen) {
    this.screen = screen;
  }

  /**
   * Zooms a picture out until there is room for the movie beside or above it. Plots have a size of
   * the user's.
   */
  static void makeRoom(ImageWindow view, Window movie) {
    Rectangle screen = GUI.getMaxWindowBounds(movie);
    int menu = IJ.getInstance() == null ? 0 : IJ.getInstance().getHeight();
    ImageCanvas canvas = view.getCanvas();
    double share =
        1
            - Math.min(
                (double) (view.getWidth() + movie.getWidth() + STEP - screen.width)
                    / canvas.getWidth(),
                (double) (view.getHeight() + movie.getHeight() + menu + STEP - screen.height)
                    / canvas.getHeight());
    if (share < 1 && !(view instanceof PlotWindow)) {
      zoom(view, canvas.getMagnification() * Math.max(SMALLEST, share));
    }
  }

  static void zoom(ImageWindow window, double magnification) {
    ImagePlus image = window.getImagePlus();
    window.getCanvas().setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    window.getCanvas().setMagnification(magnification);
    window
        .getCanvas()
        .setSize(
            (int) (magnification * image.getWidth()), (int) (magnification * image.getHeight()));
    window.pack();
  }

  /** {@code views} start with the main one. */
  static void arrange(List<? extends Window> views, List<Window> tables, @Nullable Window movie) {
    List<Window> fresh =
        Stream.of(views.stream().limit(1), tables.stream(), views.stream().skip(1))
            .<Window>flatMap(some -> some)
            .toList();
    List<Window> precious =
        Stream.of(IJ.getInstance(), movie)
            .filter(Objects::nonNull)
            .filter(Window::isShowing)
            .toList();
    if (precious.isEmpty()) {
      return;
    }
    Rectangle screen = GUI.getMaxWindowBounds(precious.get(precious.size() - 1));
    tables.forEach(table -> table.setSize(Math.min(screen.width, TABLE_WIDTH), TABLE_HEIGHT));
    Placement asTheyAre = new Placement(screen);
    Placement cornered = new Placement(screen);
    int top = screen.y;
    for (Window window : precious) {
      asTheyAre.fix(window, window.getLocation(), PRECIOUS);
      cornered.fix(
          window,
          new Point(
              screen.x,
              Math.max(screen.y, Math.min(top, screen.y + screen.height - window.getHeight()))),
          PRECIOUS);
      top += window.getHeight();
    }
    // The user's own windows move only if that uncovers a good deal.
    Placement best =
        asTheyAre.place(fresh) > 1.5 * cornered.place(fresh) + PRECIOUS * TABLE_HEIGHT * STEP
            ? cornered
            : asTheyAre;
    best.places.forEach(
        (window, place) -> {
          if (!place.getLocation().equals(window.getLocation())) {
            window.setLocation(place.getLocation());
          }
        });

    for (int i = fresh.size() - 1; i >= 0; i--) {
      fresh.get(i).toFront();
    }
  }

  private void fix(Window window, Point at, double cost) {
    places.put(window, new Rectangle(at, window.getSize()));
    costs.put(window, cost);
  }

  /** Returns the cost of what they cover, but for old windows. */
  private double place(List<Window> fresh) {
    Stream.of(Window.getWindows())
        .filter(
            window -> window.isShowing() && !fresh.contains(window) && !places.containsKey(window))
        .forEach(window -> fix(window, window.getLocation(), OLD));
    double total = 0;
    for (Window window : fresh) {
      // The main view goes to the top right, and the others as low as they can.
      boolean main = window.equals(fresh.get(0));
      Rectangle best = new Rectangle(screen.getLocation(), window.getSize());
      double least = Double.POSITIVE_INFINITY;
      for (int y = 0; y <= Math.max(0, screen.height - window.getHeight()); y += STEP) {
        for (int x = 0; x <= Math.max(0, screen.width - window.getWidth()); x += STEP) {
          Rectangle tried =
              new Rectangle(
                  new Point(
                      screen.x + (main ? Math.max(0, screen.width - window.getWidth()) - x : x),
                      screen.y + (main ? y : Math.max(0, screen.height - window.getHeight()) - y)),
                  window.getSize());
          double cost = cost(tried, main ? NEW : OLD);
          if (cost < least) {
            least = cost;
            best = tried;
          }
        }
      }
      total += cost(best, NEW);
      fix(window, best.getLocation(), main ? 2 * NEW : NEW);
    }
    return total;
  }

  /** Windows that cost less than {@code from} are not counted. */
  private double cost(Rectangle tried, double from) {
    double sum = 0;
    for (Map.Entry<Window, Double> other : costs.entrySet()) {
      Rectangle both = tried.intersection(requireNonNull(places.get(other.getKey())));
      sum +=
          both.isEmpty() || other.getValue() < from
              ? 0
              : other.getValue() * both.width * both.height;
    }
    return sum;
  }
}
