package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.MultiLineLabel;
import ij.gui.Overlay;
import ij.gui.PlotWindow;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Dialog;
import java.awt.Label;
import java.awt.TextArea;
import java.awt.TextField;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Follows the walk-throughs from the menu, with a newcomer's slips. Arguments: a folder for
 * screenshots, and first, restarted or bare.
 */
public final class DesktopBiologist extends Desktop {
  private final String occasion;

  private DesktopBiologist(String[] args) {
    super(Path.of(args[0]));
    occasion = args[1];
  }

  public static void main(String[] args) {
    new DesktopBiologist(args).run();
  }

  @Override
  void work() {
    if (occasion.equals("bare")) {
      menu("Grating...");
      check(
          text(open("Lobula")).contains("needs the libraries"),
          "the missing libraries are not named");
      return;
    }
    if (occasion.equals("restarted")) {
      settingsOutliveARestart();
      return;
    }
    flowIsDrawnOnTheMovieAndASecondRunFindsIt();
    aTypoIsMarkedAndNothingIsLost();
    tracesAreLivePlots();
    aBatchModeMacroHasItsRoiManager();
    everyTaskOpensItsCommand();
    summariesAddUp();
    aMacroThatAsksKeepsItsWindows();
  }

  private static Thread menu(String label) {
    return start(() -> new ij.Executer(label).run());
  }

  private static boolean says(Dialog dialog, String words) {
    return all(dialog, Label.class).stream().anyMatch(label -> label.getText().contains(words))
        || all(dialog, MultiLineLabel.class).stream()
            .anyMatch(label -> describe(label).contains(words));
  }

  private void flowIsDrawnOnTheMovieAndASecondRunFindsIt() {
    openSample("Vortex and Streams");
    ImagePlus movie = IJ.getImage();

    Roi own = new Roi(2, 2, 6, 6);
    movie.setOverlay(new Overlay(own));
    Thread run = menu("Velocity Map...");
    Dialog dialog = open("Velocity Map");
    check(says(dialog, "vortex.tif"), "the dialog does not name its movie");
    check(
        named(dialog, "pool", TextField.class).getText().equals("auto (6px)"),
        "auto is not explained");
    inspect(dialog, "flow 1");
    press(dialog, "OK");
    finish(run);
    photograph("flow 2");
    int marks = movie.getOverlay().size();
    check(marks > 1 && movie.getOverlay().contains(own), "the overlay has " + marks + " ROIs");
    check(WindowManager.getImageCount() == 2, "more than the main view opened");
    ImagePlus picture = WindowManager.getImage("vortex_velocity-map_picture");
    List<Window> windows =
        List.of(
            IJ.getInstance(),
            movie.getWindow(),
            picture.getWindow(),
            WindowManager.getWindow("Results"));
    for (Window one : windows) {
      windows.forEach(
          other ->
              check(
                  one.equals(other) || !one.getBounds().intersects(other.getBounds()),
                  one + " covers " + other));
    }
    IJ.selectWindow(picture.getID());
    run = menu("Velocity Map...");
    dialog = open("Velocity Map");
    check(says(dialog, "vortex.tif"), "the second run is not on the movie");
    named(dialog, "pool", TextField.class).setText("auto (5px)");
    press(dialog, "OK");
    finish(run);
    ResultsTable rows = Analyzer.getResultsTable();
    check(
        rows.size() == 2 && rows.getStringValue("movie", 1).equals("vortex.tif"),
        "the rows do not accumulate");
    check(
        movie.getOverlay().size() == marks && movie.getOverlay().contains(own),
        "the overlay was not replaced");
    movie.close();
    IJ.selectWindow(picture.getID());
    run = menu("Velocity Map...");
    dialog = open("Lobula");
    check(text(dialog).contains("not a recording"), text(dialog));
    press(dialog, "Cancel");
    finish(run);
  }

  private void aTypoIsMarkedAndNothingIsLost() {
    openSample("Beating Tissue");
    IJ.getImage().setRoi(new Roi(10, 10, 40, 40));
    Thread run = menu("Power Spectrum...");
    Dialog dialog = open("Power Spectrum");
    TextField highest = named(dialog, "max_frequency", TextField.class);
    named(dialog, "frame_interval", TextField.class).setText("100fps");
    highest.setText("3O Hz");
    press(dialog, "OK");
    until("the typo to be marked", () -> describe(highest).equals("invalid"));
    check(dialog.isShowing() && says(dialog, "Highest frequency"), "the typo closed the dialog");
    inspect(dialog, "typo");
    highest.setText("50Hz");
    until("the mark to go", () -> !describe(highest).equals("invalid"));
    check(
        named(dialog, "roi", Choice.class).getSelectedItem().equals("auto (selection)"),
        "the ROI is not the selection");
    named(dialog, "min_frequency", TextField.class).setText("0.1Hz");
    showPreview(
        dialog,
        all(dialog, Checkbox.class).stream()
            .filter(box -> box.getLabel().equals("Preview"))
            .findFirst()
            .orElseThrow());
    inspect(dialog, "cilia 1");
    press(dialog, "OK");
    finish(run);
    photograph("cilia 2");
    double expected =
        2 * WindowManager.getImage("beating.tif").getCalibration().frameInterval * 100;
    check(
        Math.abs(Analyzer.getResultsTable().getValue("frequency", 0) / expected - 1) < 0.02,
        "100fps was not the frame rate");
    run = menu("Power Spectrum...");
    dialog = open("Power Spectrum");
    check(
        named(dialog, "frame_interval", TextField.class).getText().equals("100fps"),
        "the movie lost its frame interval");
    press(dialog, "Advanced");
    Dialog advanced = open("Power Spectrum: Advanced");
    named(advanced, "fundamental", TextField.class).setText("5Hz");
    press(advanced, "OK");
    until("the advanced dialog to close", () -> !advanced.isShowing());
    press(dialog, "OK");
    finish(run);
    ResultsTable rows = Analyzer.getResultsTable();
    check(
        Double.isNaN(rows.getValue("f1", 0)) && rows.getValue("f1", 1) > 0,
        "a row has a value that was not measured");
    check(
        rows.getStringValue("roi", 1).equals("40 x 40 at 10, 10"),
        "the row does not name its selection");
    WindowManager.getImage("beating.tif").getCalibration().frameInterval = 0.05;
    run = menu("Power Spectrum...");
    dialog = open("Power Spectrum");
    check(
        named(dialog, "frame_interval", TextField.class).getText().equals("auto (0.05s)"),
        "a typed interval outlived a new calibration");
    press(dialog, "Cancel");
    finish(run);
  }

  private void tracesAreLivePlots() {
    openSample("Beating Tissue");
    Thread run = menu("Collator Traces...");
    Dialog dialog = open("Collator Traces");
    press(dialog, "Advanced");
    Dialog advanced = open("Collator Traces: Advanced");
    named(advanced, "last_frame", TextField.class).setText("5000");
    press(advanced, "OK");
    until("the advanced dialog to close", () -> !advanced.isShowing());
    press(dialog, "OK");
    finish(run);
    photograph("contraction 1");
    PlotWindow window =
        (PlotWindow) WindowManager.getImage("beating_collator-traces_picture").getWindow();
    check(
        named(window, "notes", TextArea.class).getText().contains("beyond the movie"),
        "the note is not shown");
    choose(all(window, Choice.class).get(0), 2);
    until("another plot", () -> !window.getPlot().getLabel('y').contains("displacement"));
    photograph("contraction 2");
  }

  private static void aBatchModeMacroHasItsRoiManager() {
    openSample("Beating Tissue");
    finish(
        start(
            () ->
                IJ.runMacro(
                    "setBatchMode(true); makeRectangle(5,5,30,30); roiManager('add');"
                        + " makeRectangle(40,40,30,30); roiManager('add'); run('Direction Map...',"
                        + " 'roi=manager');")));
    check(Analyzer.getResultsTable().size() == 2, "the ROI Manager of batch mode was not seen");
  }

  private void everyTaskOpensItsCommand() {
    Map.of(
            "cilia",
            "Power Spectrum",
            "heart beat",
            "Power Spectrum",
            "calcium osc",
            "Power Spectrum",
            "contraction",
            "Collator Traces",
            "piv",
            "Velocity Map",
            "optical flow",
            "Velocity Map",
            "blood",
            "Velocity Map",
            "migration",
            "Velocity Map",
            "vortices",
            "Collator Map",
            "calcium imaging",
            "Direction Tuning")
        .forEach(
            (word, command) -> {
              openSample(
                  command.equals("Direction Tuning")
                      ? "Direction-Selective Neurons"
                      : "Beating Tissue");
              Thread run =
                  menu(
                      Stream.of(Menus.getCommands().keySet().toArray())
                          .map(String::valueOf)
                          .filter(label -> label.toLowerCase(Locale.ROOT).contains(word))
                          .findFirst()
                          .orElseThrow());
              Dialog dialog = open(command);
              check(
                  !word.equals("contraction")
                      || named(dialog, "input", Choice.class).getSelectedItem().equals("velocity"),
                  "the task has no defaults");
              press(dialog, "OK");
              finish(run);
              check(WindowManager.getImageCount() > 1, word + " gave no result");
              photograph("task " + word);
            });
  }

  private static void settingsOutliveARestart() {
    openSample("Beating Tissue");
    for (Map.Entry<String, List<String>> kept :
        Map.of(
                "Velocity Map",
                List.of("pool", "5px"),
                "Power Spectrum",
                List.of("frame_interval", "auto ("))
            .entrySet()) {
      Thread run = menu(kept.getKey() + "...");
      Dialog dialog = open(kept.getKey());
      String text = named(dialog, kept.getValue().get(0), TextField.class).getText();
      check(text.startsWith(kept.getValue().get(1)), kept + " is " + text);
      press(dialog, "Cancel");
      finish(run);
    }
  }

  private static void summariesAddUp() {
    openSample("Beating Tissue");
    for (int left : List.of(0, 30)) {
      IJ.getImage().setRoi(new Roi(left, 10, 60, 60));
      finish(start(() -> IJ.runMacro("run('Collator Traces...', 'show=summary results=append');")));
    }
    check(
        ResultsTable.getResultsTable("collator-traces_summary").size() == 2,
        "a summary was replaced");
  }

  private static void aMacroThatAsksKeepsItsWindows() {
    openSample("Beating Tissue");
    Thread run = start(() -> IJ.runMacro("run('Direction Map...');"));
    press(open("Direction Map"), "OK");
    finish(run);
    check(
        WindowManager.getImageCount() == 4 && Analyzer.getResultsTable().getColumnIndex("roi") == 0,
        "a released macro lost its windows or its columns");
  }
}
