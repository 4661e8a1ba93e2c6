package lobula.analysis.tuning;

import java.util.ArrayList;
import java.util.List;
import lobula.engine.stream.Monitor;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/**
 * The stretches of a movie that each trial's response and baseline are the means of. Frames count
 * from the movie's first.
 */
final class Schedule {
  /** Frames {@code from} up to {@code to}. */
  record Span(int from, int to) {
    int length() {
      return to - from;
    }
  }

  /** By stimulus. A baseline is empty if there is none; trials may share one. */
  final List<Span> responses = new ArrayList<>();

  final List<Span> baselines = new ArrayList<>();

  private final RecordingSettings settings;
  private int shortened;
  private int borrowed;

  Schedule(RecordingSettings settings, Movie movie) {
    this.settings = settings;
    int free = 0;
    for (Trial trial : settings.timetable().stimuli()) {
      int onset = trial.first() - movie.first();
      Span response =
          new Span(
              onset + settings.lag(),
              Math.min(movie.frames(), trial.end() - movie.first() + settings.lag()));
      if (response.length() <= 0) {
        throw new UsageException(
            "lag puts the response to the trial of "
                + trial.row()
                + " after the movie's end. Use a shorter lag.");
      }
      responses.add(response);
      baselines.add(
          settings.baseline() == RecordingSettings.WHOLE_MOVIE
              ? new Span(0, movie.frames())
              : new Span(Math.min(onset, Math.max(free, onset - settings.baseline())), onset));
      free = response.to;
    }
    if (settings.baseline() > 0) {
      lend();
    }
  }

  /** A trial without a pause before it takes the last baseline before it, or else the first. */
  private void lend() {
    Span lent =
        baselines.stream()
            .filter(span -> span.length() > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "No trial has a pause before it in which to measure F0. If the values are"
                            + " \u0394F/F already, set dff=yes; otherwise baseline=movie takes the"
                            + " mean of the whole recording."));
    for (int i = 0; i < baselines.size(); i++) {
      int length = baselines.get(i).length();
      borrowed += length == 0 ? 1 : 0;
      shortened += length > 0 && length < settings.baseline() ? 1 : 0;
      lent = length > 0 ? baselines.get(i) : lent;
      baselines.set(i, lent);
    }
  }

  void advise(Monitor monitor) {
    if (shortened > 0) {
      monitor.note(
          shortened
              + " of "
              + baselines.size()
              + " trials have a pause shorter than the baseline, so their F0 is measured over that"
              + " pause alone.");
    }
    if (borrowed > 0) {
      monitor.note(
          borrowed
              + " of "
              + baselines.size()
              + " trials have no pause before them, so they take the F0 of the last trial that has"
              + " one, or else of the first.");
    }
  }
}
