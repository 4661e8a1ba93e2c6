package lobula.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.io.image.Calibrations;
import lobula.movie.Calibration;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.run.Declaration;
import lobula.run.Output;
import lobula.settings.OptionString;
import org.jspecify.annotations.Nullable;

/**
 * What a dialog starts with: a task's defaults, under what was last chosen in it. Only dialogs
 * remember.
 *
 * @param place tells a batch's dialog from the menu's
 */
record Remembered(Declaration command, Settings task, String place) {
  /** These describe one movie, and would silently misdescribe the next. They stay with it. */
  private static final List<String> OF_THE_MOVIE =
      List.of(
          "frame_interval",
          "pixel_size",
          "axes",
          "first_frame",
          "last_frame",
          "stabilize",
          "line",
          "center_x",
          "center_y");

  /** These follow what is on display, or would do harm if they were repeated unnoticed. */
  private static final List<String> FORGOTTEN =
      List.of(
          "channel",
          "slice",
          "series",
          "roi",
          "overwrite",
          "options",
          "settings",
          "shard",
          "merge");

  private static final String PROPERTY = "lobula.settings";

  /** The output that always opens: the first that a task names, or else the command's own. */
  Optional<String> mainView() {
    return task.asMap().containsKey(Showing.SHOW)
        ? Showing.of(command, task).outputs().stream().findFirst()
        : command.views().stream().map(Output::name).findFirst();
  }

  /** Before anything was chosen. */
  Settings fresh() {
    String shown =
        Stream.of(
                mainView().stream(),
                command.views().stream().filter(Output::askedFor).map(Output::name),
                Stream.ofNullable(task.asMap().get(Showing.SHOW)))
            .flatMap(names -> names)
            .collect(Collectors.joining(","));
    Settings settings = command.defaults().with(Showing.SHOW, shown.isEmpty() ? "none" : shown);
    return (command.has("overlay") && place.isEmpty() ? settings.with("overlay", "yes") : settings)
        .with(Showing.without(task));
  }

  Settings recall(@Nullable ImagePlus image) {
    try {
      Settings settings =
          fresh()
              .with(known(OptionString.parse(Prefs.get(key(), ""))))
              .with(known(ofTheMovie(image)));
      Showing.of(command, settings);
      return settings;
    } catch (UsageException fromAnotherVersion) {
      return fresh();
    }
  }

  void keep(Settings chosen, @Nullable ImagePlus image) {
    Map<String, String> own = new LinkedHashMap<>(chosen.asMap());
    own.entrySet().removeAll(fresh().asMap().entrySet());
    own.keySet().removeAll(FORGOTTEN);
    if (command.isAnalysis() || command.has("file")) {
      own.keySet().removeAll(OF_THE_MOVIE);
    }
    if (command.isAnalysis() && image != null) {
      Map<String, String> facts = new LinkedHashMap<>(chosen.asMap());
      facts.keySet().retainAll(OF_THE_MOVIE);
      image.setProperty(
          PROPERTY,
          new OfMovie(ofTheMovie(image).with(Settings.of(facts)), Calibrations.of(image)));
    }
    Prefs.set(key(), Settings.of(own).toString());
    Prefs.savePreferences();
  }

  private record OfMovie(Settings settings, Calibration calibration) {}

  /** A calibration that the user has since given the movie wins over one that was typed before. */
  private Settings ofTheMovie(@Nullable ImagePlus image) {
    if (!command.isAnalysis()
        || image == null
        || !(image.getProperty(PROPERTY) instanceof OfMovie own)) {
      return Settings.DEFAULTS;
    }
    Calibration now = Calibrations.of(image);
    Settings timed =
        Double.compare(now.frameInterval(), own.calibration.frameInterval()) == 0
            ? own.settings
            : own.settings.without("frame_interval");
    return now.pixelWidth() == own.calibration.pixelWidth()
            && now.unit().equals(own.calibration.unit())
        ? timed
        : timed.without("pixel_size");
  }

  private Settings known(Settings settings) {
    Map<String, String> known = new LinkedHashMap<>(settings.asMap());
    known.keySet().retainAll(fresh().asMap().keySet());
    return Settings.of(known);
  }

  private String key() {
    return "lobula." + command.name() + place + task.toString().replaceAll("\\W+", "_");
  }
}
