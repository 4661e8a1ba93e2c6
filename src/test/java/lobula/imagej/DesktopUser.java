package lobula.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.MultiLineLabel;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * Uses the installed plugin in real ImageJ, through its windows alone. It runs in a process of its
 * own, and knows none of Lobula's classes. Arguments: the samples, a folder for screenshots, the
 * commands.
 */
public final class DesktopUser {
  private static final Rectangle SCREEN = new Rectangle(1366, 768);

  private final Path samples;
  private final Path screenshots;

  private DesktopUser(String[] args) {
    samples = Path.of(args[0]);
    screenshots = Path.of(args[1]);
  }

  public static void main(String[] args) {
    DesktopUser user = new DesktopUser(args);
    try {
      new ImageJ(null, ImageJ.STANDALONE);
      Recorder recorder = new Recorder();
      for (String command : List.of(args).subList(2, args.length)) {
        user.tryOut(command, recorder);
      }
      recorder.close();
      user.mistakesStopAMacro();
      user.escapeStopsARun();
      user.helpAndPapersOpen();
      System.exit(0);
    } catch (IOException | RuntimeException | AssertionError e) {
      user.photograph("failure");
      System.out.println(e + "\n" + IJ.getLog());
      System.exit(1);
    }
  }

  private void tryOut(String command, Recorder recorder) throws IOException {
    String name = command.replace("...", "");
    openSample();
    int recorded = recorder.getText().length();
    Thread run = start(() -> new ij.Executer(command).run());
    Dialog dialog = await("the dialog of " + name, () -> dialog(name));
    List<TextField> fields = all(dialog, TextField.class);
    switch (name) {
      case "Batch" -> {
        fields.get(0).setText(samples.toString());
        fields.get(1).setText(Path.of("my [results]").toAbsolutePath().toString());
      }
      case "Open Video" -> fields.get(0).setText(samples.resolve("vortex.tif").toString());
      case "Fit Response Field" ->
          fields.get(0).setText(samples.resolve("generated-response-field.csv").toString());
      default -> {}
    }
    Optional<Canvas> preview =
        all(dialog, Checkbox.class).stream()
            .filter(box -> box.getLabel().equals("Preview"))
            .findFirst()
            .map(box -> showPreview(dialog, box));
    inspect(dialog, name);
    if (all(dialog, Button.class).stream()
        .anyMatch(button -> button.getLabel().startsWith("Advanced"))) {
      press(dialog, "Advanced");
      Dialog advanced = await("the advanced dialog of " + name, () -> dialog(name + ": Advanced"));
      if (name.equals("Direction Map")) {
        all(advanced, TextField.class).get(0).setText("3frames");
        long start = System.nanoTime();
        await(
            "the preview to follow",
            () -> preview.filter(view -> describe(view).contains("tau=3frames")));
        System.out.println(
            "the preview followed in " + (System.nanoTime() - start) / 1_000_000 + " ms");
      }
      inspect(advanced, name + " advanced");
      press(advanced, "OK");
      await(
          "the advanced dialog to close",
          () -> Optional.of(advanced).filter(window -> !window.isShowing()));
    }
    check(WindowManager.getImageCount() == 1, "the preview of " + name + " left an image");
    press(dialog, "OK");
    finish(run);
    Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .forEach(
            window ->
                check(
                    SCREEN.contains(new Rectangle(window.getSize())),
                    window + " does not fit the screen"));
    photograph(name + " results");
    String macro = recorder.getText().substring(recorded);
    System.out.print(macro);
    check(
        macro.startsWith("run(\"" + command)
            && macro.lines().skip(1).allMatch(line -> line.startsWith("select")),
        "recorded: " + macro);
    Files.writeString(Path.of(name + ".ijm"), macro);
    String first = fingerprint();
    if (name.equals("Direction Map")) {
      new FileSaver(WindowManager.getCurrentImage()).saveAsTiff(name + ".tif");
    }
    openSample();
    finish(start(() -> IJ.runMacro(macro)));
    check(
        first.equals(fingerprint()),
        name + " replays differently: " + first + " and " + fingerprint());
    System.out.println("replayed " + name);
  }

  private void mistakesStopAMacro() {
    Map.of(
            "run('Direction Map...', 'tau=abc');",
            "cannot read 'abc'",
            "run('Direction Map...', 'tua=1s');",
            "no option 'tua'",
            "newImage('a', '8-bit', 9, 9, 1); run('Direction Map...', 'preset=generic');",
            "single frame",
            "newImage('a', '8-bit', 9, 9, 3); run('Direction Map...', 'preset=generic');",
            "too short")
        .forEach(
            (code, words) -> {
              openSample();
              Thread run =
                  start(() -> IJ.runMacro(code + "newImage('went on', '8-bit', 9, 9, 1);"));
              Dialog error = await("an error", () -> dialog("Macro Error"));
              check(text(error).contains(words), text(error));
              inspect(error, "error");
              press(error, "OK");
              finish(run);
              check(WindowManager.getImage("went on") == null, "the macro went on after " + code);
            });
  }

  private void escapeStopsARun() {
    openSample();
    Thread run =
        start(
            () ->
                IJ.runMacro(
                    "run('Grating...', 'frames=10000000'); run('Direction Map...',"
                        + " 'preset=generic'); newImage('went on', '8-bit', 9, 9, 1);"));
    await(
        "the run to stop",
        () -> {
          IJ.setKeyDown(KeyEvent.VK_ESCAPE);
          return Optional.of(run).filter(thread -> !thread.isAlive());
        });
    check(WindowManager.getImageCount() <= 2, "Esc left results, or the macro went on");
    IJ.resetEscape();
  }

  private void helpAndPapersOpen() {
    openSample();
    finish(start(() -> IJ.run("Egelhaaf, Borst and Reichardt 1989")));
    check(
        WindowManager.getImageCount() == 18,
        "the paper gave " + WindowManager.getImageCount() + " images");
    openSample();
    IJ.run("Lobula Manual");
    IJ.run("Lobula Guide");
    check(WindowManager.getFrame("Lobula manual.txt") != null, "no manual");
    inspect(
        await(
            "the guide",
            () ->
                Arrays.stream(Window.getWindows())
                    .filter(window -> window instanceof Dialog && window.isShowing())
                    .findFirst()),
        "guide");
  }

  private static void openSample() {
    while (WindowManager.getImageCount() > 0) {
      WindowManager.getImage(1).changes = false;
      WindowManager.getImage(1).close();
    }
    Arrays.stream(WindowManager.getNonImageWindows())
        .filter(ij.text.TextWindow.class::isInstance)
        .forEach(window -> ((ij.text.TextWindow) window).close(false));
    Analyzer.setResultsTable(new ResultsTable());
    finish(start(() -> IJ.run("Beating Tissue")));
  }

  private static Canvas showPreview(Dialog dialog, Checkbox box) {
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

  private static String describe(Component component) {
    return String.valueOf(component.getAccessibleContext().getAccessibleDescription());
  }

  private static String text(Dialog dialog) {
    try {
      Field lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      return String.join(" ", (String[]) lines.get(all(dialog, MultiLineLabel.class).get(0)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** The current image's last plane and the Results table. */
  private static String fingerprint() {
    ImageStack stack = WindowManager.getCurrentImage().getStack();
    ResultsTable table = Analyzer.getResultsTable();
    return WindowManager.getCurrentImage().getTitle()
        + " "
        + Arrays.deepHashCode(new Object[] {stack.getPixels(stack.getSize())})
        + " "
        + (table.size() == 0 ? "" : table.getRowAsString(table.size() - 1));
  }

  private void inspect(Window window, String name) {
    check(
        SCREEN.contains(new Rectangle(window.getWidth(), window.getHeight() + 30)),
        name + " is " + window.getSize());
    photograph(name);
  }

  private void photograph(String name) {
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

  private static Optional<Dialog> dialog(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(
            window ->
                window instanceof Dialog dialog
                    && dialog.isShowing()
                    && dialog.getTitle().equals(title))
        .map(Dialog.class::cast)
        .findFirst();
  }

  private static <T> List<T> all(Component root, Class<T> type) {
    Stream<T> inside =
        root instanceof Container container
            ? Arrays.stream(container.getComponents()).flatMap(child -> all(child, type).stream())
            : Stream.empty();
    return Stream.concat(Stream.of(root).filter(type::isInstance).map(type::cast), inside).toList();
  }

  private static void press(Dialog dialog, String label) {
    Button button =
        all(dialog, Button.class).stream()
            .filter(candidate -> candidate.getLabel().strip().startsWith(label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  private static Thread start(Runnable work) {
    Thread thread = new Thread(work, "user's Macro$");
    thread.start();
    return thread;
  }

  private static void finish(Thread thread) {
    await("a command to end", () -> Optional.of(thread).filter(running -> !running.isAlive()));
    check(WindowManager.getFrame("Exception") == null, "an exception was shown");
  }

  /** The limit is only so that a fault cannot hang the build. */
  private static <T> T await(String what, Supplier<Optional<T>> found) {
    for (int tries = 0; tries < 3000; tries++) {
      Optional<T> result = found.get();
      if (result.isPresent()) {
        return result.get();
      }
      IJ.wait(20);
    }
    throw new AssertionError("waited in vain for " + what);
  }

  private static void check(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }
}
