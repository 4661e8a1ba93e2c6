package lobula.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  /** Before anything was chosen. */
  Settings fresh() {
    String shown =
        command.views().stream()
            .filter(output -> output.askedFor() || output.equals(command.views().get(0)))
            .map(Output::name)
            .collect(Collectors.joining(","));
    Settings settings = command.defaults().with(Showing.SHOW, shown.isEmpty() ? "none" : shown);
    return (command.has("overlay") && place.isEmpty() ? settings.with("overlay", "yes") : settings)
        .with(task);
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
      image.setProperty(PROPERTY, ofTheMovie(image).with(Settings.of(facts)));
    }
    Prefs.set(key(), Settings.of(own).toString());
    Prefs.savePreferences();
  }

  private Settings ofTheMovie(@Nullable ImagePlus image) {
    return command.isAnalysis()
            && image != null
            && image.getProperty(PROPERTY) instanceof Settings own
        ? own
        : Settings.DEFAULTS;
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
