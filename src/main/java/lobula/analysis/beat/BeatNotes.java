package lobula.analysis.beat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lobula.engine.stream.Monitor;

/**
 * Says why a region has no beats, and what casts doubt on a count. Regions with the same cause
 * share a note.
 */
final class BeatNotes {
  private static final int MOST_NAMED = 5;

  /** Smoothing over this share of the rise lowers its peak speed by a tenth. */
  private static final double BLURRING = 0.16;

  private final boolean chosen;

  /** By the words around them. */
  private final Map<List<String>, List<String>> regions = new LinkedHashMap<>();

  /** {@code chosen} tells whether the user named the trace. */
  BeatNotes(boolean chosen) {
    this.chosen = chosen;
  }

  void add(String region, RegionBeats found) {
    Rhythm rhythm = found.rhythm().orElse(null);
    if (found.pulses().isEmpty()) {
      add(
          "No beats in ",
          region,
          ": " + (rhythm == null ? unfollowed(found) : cause(rhythm.kind())));
    } else if (rhythm == null || rhythm.kind() != Rhythm.Kind.BEATING) {
      add(
          "The beats in ",
          region,
          " are pulses of "
              + found.trace()
              + " from which no texture is seen to return to rest, so they have no displacement,"
              + " rise or relaxation.");
    } else {
      if (found.unity() == RegionBeats.Unity.DELAYED) {
        add(
            "Parts of ",
            region,
            " beat one after another, as in a wave, so the times of rise and relaxation are those"
                + " of their mixture. Smaller ROIs give each part's own.");
      } else if (found.unity() == RegionBeats.Unity.MIXED) {
        add(
            "Parts of ",
            region,
            " move out of step, as cells that beat at different rates do, so the count may mix"
                + " them. Give each cell an ROI of its own or, if the stage wanders, set"
                + " stabilize=yes.");
      }
      if (rhythm.twitches() > 0) {
        add(
            "Twitches under 15% of the usual beat are not counted in ",
            region, ". The plot of displacement shows them.");
      }
      if (Beat.median(rhythm.beats(), Beat::riseTime) < Rhythm.BRIEF) {
        add(
            "The beats in ",
            region,
            " rise within two frames, so their times and speeds are rough. Record faster.");
      } else if (rhythm.smoothing() > BLURRING * Beat.median(rhythm.beats(), Beat::riseTime)) {
        add(
            "The beats in ",
            region,
            " are faint and had to be smoothed, so their times are rough and their speeds read low."
                + " More light or magnification helps.");
      }
    }
  }

  void add(String region, Intervals intervals) {
    if (intervals.isIrregular()) {
      add(
          "The rhythm in ",
          region,
          " is irregular: most periods differ from the one before by over a fifth. The summary's"
              + " period_rmssd says by how much, and longest_pause how long it rests at most.");
    } else if (intervals.hasStandstill()) {
      add(
          "The beating in ",
          region,
          " pauses, so at least one beat is late or missing. The summary's longest_pause says for"
              + " how long. The rate is that from the first beat to the last.");
    }
  }

  private String unfollowed(RegionBeats found) {
    return chosen
        ? found.trace() + " shows none. Try beat_trace=auto."
        : "no texture lasts from frame to frame, and "
            + found.trace()
            + " has no pulses. Put an ROI on the tissue, bin a dim movie, or use Power Spectrum.";
  }

  private static String cause(Rhythm.Kind kind) {
    return switch (kind) {
      case FLOWING ->
          "it moves on steadily, and does not return to rest. If that is the stage, set"
              + " stabilize=yes.";
      case STILL ->
          "nothing moves by more than noise. A small cell needs an ROI of its own, and a beat of"
              + " brightness alone needs Power Spectrum.";
      default ->
          "it moves, but with neither a rhythm nor a clear rest on both sides of a beat. Record for"
              + " longer, give each cell an ROI of its own or, if the stage shakes, set"
              + " stabilize=yes.";
    };
  }

  private void add(String before, String region, String after) {
    regions.computeIfAbsent(List.of(before, after), words -> new ArrayList<>()).add(region);
  }

  void tell(Monitor monitor) {
    regions.forEach(
        (words, names) ->
            monitor.note(
                words.get(0)
                    + names.stream()
                        .limit(MOST_NAMED)
                        .map(name -> "'" + name + "'")
                        .collect(Collectors.joining(", "))
                    + (names.size() > MOST_NAMED
                        ? " and " + (names.size() - MOST_NAMED) + " more"
                        : "")
                    + words.get(1)));
  }
}
