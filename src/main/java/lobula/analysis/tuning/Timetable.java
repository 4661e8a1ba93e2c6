package lobula.analysis.tuning;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import lobula.engine.filter.Quantiles;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Table;
import org.jspecify.annotations.Nullable;

/**
 * The trials that are analysed, in the order of time. None overlaps another or leaves the movie.
 *
 * @param stimuli those that are no blanks
 */
public record Timetable(List<Trial> all, List<Trial> stimuli, List<Condition> conditions) {
  /** In seconds: a slow GCaMP has decayed to a twentieth by then. */
  private static final double SAFE_GAP = 3;

  /**
   * Checks the trials that were read, and says what may mislead.
   *
   * @param source names the trials in messages
   * @param cut whether the user ended the movie before the recording does
   */
  public static Timetable of(
      String source, List<Trial> read, Movie movie, boolean cut, Consumer<String> notes) {
    List<Trial> sorted = read.stream().sorted(Comparator.comparingInt(Trial::first)).toList();
    int end = movie.first() + movie.frames();
    for (int i = 0; i < sorted.size(); i++) {
      check(
          source, sorted.get(i), i == 0 ? null : sorted.get(i - 1), cut ? Integer.MAX_VALUE : end);
    }
    List<Trial> all =
        sorted.stream()
            .filter(trial -> trial.first() >= movie.first() && trial.end() <= end)
            .toList();
    if (all.size() < sorted.size()) {
      notes.accept(
          (sorted.size() - all.size())
              + " of "
              + sorted.size()
              + " trials are left out, as they are not wholly between first_frame and last_frame.");
    }
    List<Trial> stimuli = all.stream().filter(trial -> !trial.blank()).toList();
    List<Condition> conditions =
        stimuli.stream()
            .map(Trial::condition)
            .distinct()
            .sorted(Comparator.comparing(Timetable::sortKey))
            .map(name -> Condition.of(name, stimuli))
            .toList();
    if (conditions.stream().allMatch(condition -> condition.directions().length < 2)) {
      throw new InputException(
          source
              + " has fewer than two directions to compare. Check its column of directions"
              + (conditions.size() > 1 ? ", or set conditions=none." : "."));
    }
    Timetable timetable = new Timetable(all, stimuli, conditions);
    conditions.forEach(condition -> condition.advise(stimuli, notes));
    timetable.adviseOnOrder(movie.calibration(), notes);
    return timetable;
  }

  /** Puts 2 before 10. */
  private static String sortKey(String condition) {
    return Pattern.compile("(?<![.\\d])\\d{1,12}")
        .matcher(condition)
        .replaceAll(run -> "0".repeat(12 - run.group().length()) + run.group());
  }

  private static void check(String source, Trial trial, @Nullable Trial before, int frames) {
    String which = source + ", " + trial.row() + ": the trial ";
    String span = "(frames " + (trial.first() + 1L) + " to " + trial.end() + ") ";
    if (trial.end() <= trial.first()) {
      throw new InputException(
          which
              + "lasts no whole frame. Check its duration, the units in the header, and"
              + " frame_interval.");
    }
    if (trial.first() < 0) {
      throw new InputException(
          which
              + span
              + "starts before the movie. Count its time from the first frame, or delete it.");
    }
    if (trial.end() > frames) {
      throw new InputException(
          which
              + span
              + "ends after the movie's "
              + frames
              + " frames. Check the units in the header and frame_interval. If the recording was"
              + " cut short, set last_frame="
              + frames
              + " to leave such trials out.");
    }
    if (before != null && trial.first() < before.end()) {
      throw new InputException(
          which
              + span
              + "overlaps that of "
              + before.row()
              + ", which lasts until frame "
              + before.end()
              + ". Check both rows, and the units in the header.");
    }
  }

  /** The order is fixed if each direction always follows the same other one. */
  private void adviseOnOrder(Calibration calibration, Consumer<String> notes) {
    Map<Double, Set<Double>> before = new HashMap<>();
    double[] gaps = new double[stimuli.size() - 1];
    for (int i = 1; i < stimuli.size(); i++) {
      before
          .computeIfAbsent(stimuli.get(i).direction(), unused -> new HashSet<>())
          .add(stimuli.get(i - 1).direction());
      gaps[i - 1] = stimuli.get(i).first() - stimuli.get(i - 1).end();
    }
    before.forEach((direction, others) -> others.remove(direction));
    double gap = Quantiles.of(gaps, 0.5) * calibration.timeStep();
    if (calibration.timed()
        && gap < SAFE_GAP
        && stimuli.size() > before.size() + 1
        && before.values().stream().allMatch(others -> others.size() <= 1)) {
      notes.accept(
          "The directions come in a fixed order, with gaps of only "
              + Decimal.brief(gap)
              + " s. Calcium from one trial then leaks into the next and biases the tuning, which"
              + " the test cannot tell. Shuffle the order, or wait longer.");
    }
  }

  /** The trials as they were read. Frames count from 1, and the last is part of the trial. */
  public Table table(Calibration calibration) {
    Table table = new Table();
    for (Trial trial : all) {
      table
          .row()
          .put("trial", table.size())
          .put("source", trial.row())
          .put("first_frame", trial.first() + 1)
          .put("last_frame", trial.end())
          .put("onset", trial.first() * calibration.timeStep())
          .put("duration", (trial.end() - trial.first()) * calibration.timeStep())
          .put("unit", calibration.timeUnit())
          .put("stated_direction", trial.stated())
          .put("direction", trial.direction())
          .put("condition", trial.blank() ? "blank" : trial.condition());
    }
    return table;
  }
}
