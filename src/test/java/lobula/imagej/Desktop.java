package lobula.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.gui.MultiLineLabel;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Hands and eyes in a running ImageJ. It knows none of Lobula's classes. */
abstract class Desktop {
  static final Rectangle SCREEN = new Rectangle(1366, 768);

  private final Path screenshots;

  Desktop(Path screenshots) {
    this.screenshots = screenshots;
  }

  abstract void work() throws IOException;

  /** Starts ImageJ, works, and exits with 1 at the first fault. */
  final void run() {
    try {
      new ImageJ(null, ImageJ.STANDALONE);
      work();
      System.exit(0);
    } catch (IOException | RuntimeException | AssertionError e) {
      photograph("failure");
      e.printStackTrace(System.out);
      System.out.println(IJ.getLog());
      System.exit(1);
    }
  }

  static Dialog open(String title) {
    return await("the dialog " + title, () -> dialog(title).filter(Desktop::isReady));
  }

  /**
   * AWT shows a modal dialog just before it waits on it. Closed in between, it would block the
   * other windows for good.
   */
  private static boolean isReady(Dialog dialog) {
    return !dialog.isModal()
        || Thread.getAllStackTraces().values().stream()
            .flatMap(Arrays::stream)
            .anyMatch(call -> call.getClassName().equals("java.awt.WaitDispatchSupport"));
  }

  static <T extends Component> T named(Window window, String name, Class<T> type) {
    return all(window, type).stream()
        .filter(part -> part.getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + name));
  }

  static void choose(Choice list, int index) {
    EventQueue.invokeLater(
        () -> {
          list.select(index);
          list.dispatchEvent(
              new ItemEvent(
                  list, ItemEvent.ITEM_STATE_CHANGED, list.getSelectedItem(), ItemEvent.SELECTED));
        });
  }

  static void until(String what, BooleanSupplier holds) {
    await(what, () -> Optional.of(what).filter(unused -> holds.getAsBoolean()));
  }

  static String describe(Component component) {
    return String.valueOf(component.getAccessibleContext().getAccessibleDescription());
  }

  static String text(Dialog dialog) {
    try {
      Field lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      return String.join(" ", (String[]) lines.get(all(dialog, MultiLineLabel.class).get(0)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  void inspect(Window window, String name) {
    check(
        SCREEN.contains(new Rectangle(window.getWidth(), window.getHeight() + 30)),
        name + " is " + window.getSize());
    photograph(name);
  }

  void photograph(String name) {
    try {
      IJ.wait(250);
      ImageIO.write(
          new Robot().createScreenCapture(SCREEN),
          "png",
          screenshots.resolve(name + ".png").toFile());
    } catch (AWTException | IOException e) {
      throw new AssertionError(e);
    }
  }

  static Optional<Dialog> dialog(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(
            window ->
                window instanceof Dialog dialog
                    && dialog.isShowing()
                    && dialog.getTitle().equals(title))
        .map(Dialog.class::cast)
        .findFirst();
  }

  static <T> List<T> all(Component root, Class<T> type) {
    Stream<T> inside =
        root instanceof Container container
            ? Arrays.stream(container.getComponents()).flatMap(child -> all(child, type).stream())
            : Stream.empty();
    return Stream.concat(Stream.of(root).filter(type::isInstance).map(type::cast), inside).toList();
  }

  static void press(Dialog dialog, String label) {
    Button button =
        all(dialog, Button.class).stream()
            .filter(candidate -> candidate.getLabel().strip().startsWith(label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  static Thread start(Runnable work) {
    Thread thread = new Thread(work, "user's Macro$");
    thread.start();
    return thread;
  }

  static void finish(Thread thread) {
    await("a command to end", () -> Optional.of(thread).filter(running -> !running.isAlive()));
    check(WindowManager.getFrame("Exception") == null, "an exception was shown");
  }

  /** The limit is only so that a fault cannot hang the build. */
  static <T> T await(String what, Supplier<Optional<T>> found) {
    for (int tries = 0; tries < 2000; tries++) {
      Optional<T> result = found.get();
      if (result.isPresent()) {
        return result.get();
      }
      IJ.wait(20);
    }
    throw new AssertionError("waited in vain for " + what);
  }

  static void check(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }

  static Canvas showPreview(Dialog dialog, Checkbox box) {
    EventQueue.invokeLater(
        () -> {
          box.setState(true);
          box.dispatchEvent(
              new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, box.getLabel(), ItemEvent.SELECTED));
        });
    return await(
        "a preview in " + dialog.getTitle(),
        () ->
            all(dialog, Canvas.class).stream()
                .filter(view -> describe(view).startsWith("Preview with"))
                .findFirst());
  }

  static void openSample(String sample) {
    while (WindowManager.getImageCount() > 0) {
      WindowManager.getImage(1).changes = false;
      WindowManager.getImage(1).close();
    }
    Arrays.stream(WindowManager.getNonImageWindows())
        .filter(ij.text.TextWindow.class::isInstance)
        .forEach(window -> ((ij.text.TextWindow) window).close(false));
    Analyzer.setResultsTable(new ResultsTable());
    finish(start(() -> IJ.run(sample)));
  }
}
