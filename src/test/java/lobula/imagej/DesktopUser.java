package lobula.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JEditorPane;

/**
 * Uses the installed plugin in real ImageJ, through its windows alone. It runs in a process of its
 * own, and knows none of Lobula's classes. Arguments: the samples, a folder for screenshots, the
 * commands.
 */
public final class DesktopUser extends Desktop {
  private final Path samples;
  private final List<String> commands;

  private DesktopUser(String[] args) {
    super(Path.of(args[1]));
    samples = Path.of(args[0]);
    commands = List.of(args).subList(2, args.length);
  }

  public static void main(String[] args) {
    new DesktopUser(args).run();
  }

  @Override
  void work() throws IOException {
    Recorder recorder = new Recorder();
    recorder.setLocation(0, 740);
    for (String command : commands) {
      tryOut(command, recorder);
    }
    recorder.close();
    mistakesStopAMacro();
    escapeStopsARun();
    helpAndPapersOpen();
  }

  private void tryOut(String command, Recorder recorder) throws IOException {
    String name = command.replace("...", "");
    String sample =
        name.equals("Direction Tuning") ? "Direction-Selective Neurons" : "Beating Tissue";
    openSample(sample);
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
        named(advanced, "tau", TextField.class).setText("3frames");
        all(dialog, Checkbox.class).forEach(box -> box.setState(true));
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
    if (name.equals("Batch")) {
      Dialog analysis = open("Direction Map for each movie");
      named(analysis, "pool", TextField.class).setText("4");
      inspect(analysis, "Batch, second step");
      press(analysis, "OK");
    }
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
    check(!name.equals("Batch") || macro.contains("options=pool=4"), macro);
    Files.writeString(Path.of(name + ".ijm"), macro);
    String first = fingerprint();
    if (name.equals("Direction Map")) {
      new FileSaver(WindowManager.getImage("beating_direction-map")).saveAsTiff(name + ".tif");
    }
    openSample(sample);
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
              openSample("Beating Tissue");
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
    openSample("Beating Tissue");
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
    openSample("Beating Tissue");
    finish(start(() -> IJ.run("Egelhaaf, Borst and Reichardt 1989")));
    check(
        WindowManager.getImageCount() == 24,
        "the paper gave " + WindowManager.getImageCount() + " images");
    openSample("Beating Tissue");
    IJ.run("Lobula Manual");
    Window manual =
        await(
            "the manual",
            () ->
                Stream.of(Window.getWindows())
                    .filter(
                        window -> window.isShowing() && !all(window, JEditorPane.class).isEmpty())
                    .findFirst());
    check(
        all(manual, JEditorPane.class).get(0).getText().contains("<table"),
        "the manual is not rendered");
    inspect(manual, "manual");
    manual.dispose();
    IJ.run("Lobula Guide");
    inspect(
        await(
            "the guide",
            () ->
                Arrays.stream(Window.getWindows())
                    .filter(window -> window instanceof Dialog && window.isShowing())
                    .findFirst()),
        "guide");
  }

  /** Each image's last plane and overlay, and the Results table. */
  private static String fingerprint() {
    ResultsTable table = Analyzer.getResultsTable();
    return Stream.of(WindowManager.getImageTitles())
            .sorted()
            .map(WindowManager::getImage)
            .map(
                image ->
                    image.getTitle()
                        + " "
                        + Arrays.deepHashCode(
                            new Object[] {image.getStack().getPixels(image.getStackSize())})
                        + " "
                        + (image.getOverlay() == null ? 0 : image.getOverlay().size()))
            .toList()
        + " "
        + (table.size() == 0 ? "" : table.getRowAsString(table.size() - 1));
  }
}
