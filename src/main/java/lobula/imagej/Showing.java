package lobula.imagej;

import ij.ImagePlus;
import java.util.List;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.picture.Charts;
import lobula.run.Declaration;
import lobula.run.Outcome;

/**
 * How a run's outputs are opened: a macro's keys show, results and plots.
 *
 * @param outputs besides the main table
 * @param append whether its rows are added to the Results table, under the movie's name
 * @param live whether a picture of several charts opens as one plot with a list of them
 */
record Showing(List<String> outputs, boolean append, boolean live) {
  static final String SHOW = "show";
  private static final String RESULTS = "results";
  private static final String PLOTS = "plots";

  static Showing of(Declaration command, Settings settings) {
    String show = settings.asMap().get(SHOW);
    List<String> names =
        show == null
            ? command.usualOutputs()
            : show.equals("all")
                ? command.outputs()
                : show.equals("none") ? List.of() : List.of(show.split("[, ]+", -1));
    if (!command.outputs().containsAll(names)) {
      throw new UsageException(
          "show is '"
              + show
              + "', but must be none, all or some of: "
              + String.join(", ", command.outputs())
              + ".");
    }
    return new Showing(
        names, is(settings, RESULTS, "append", "replace"), is(settings, PLOTS, "live", "picture"));
  }

  private static boolean is(Settings settings, String key, String word, String usual) {
    String value = settings.asMap().getOrDefault(key, usual);
    if (!List.of(word, usual).contains(value)) {
      throw new UsageException(
          key + " is '" + value + "', but must be " + usual + " or " + word + ".");
    }
    return value.equals(word);
  }

  /** The command's own options. */
  static Settings without(Settings settings) {
    return settings.without(SHOW).without(RESULTS).without(PLOTS);
  }

  /** With only the outputs that the run gave. */
  Showing fromTheMenu(Declaration command, Outcome outcome) {
    List<String> given = outputs.stream().filter(outcome.outputs()::containsKey).toList();
    return new Showing(
        given,
        command.isAnalysis(),
        given.stream()
            .anyMatch(
                name ->
                    outcome.outputs().get(name) instanceof ImagePlus image
                        && Charts.of(image).isPresent()));
  }

  /** What a macro writes to get the same. */
  Settings keys(Declaration command) {
    Settings keys =
        command.views().isEmpty()
            ? Settings.DEFAULTS
            : Settings.DEFAULTS.with(SHOW, outputs.isEmpty() ? "none" : String.join(",", outputs));
    keys = append ? keys.with(RESULTS, "append") : keys;
    return live ? keys.with(PLOTS, "live") : keys;
  }
}
