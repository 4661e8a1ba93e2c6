package lobula.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.movie.Units;

/**
 * What a column of trials or traces is, by its heading.
 *
 * @param unit as {@link Units#canonical} spells it, or rad; empty if the heading has none
 */
record ColumnHeading(Role role, String unit) {
  enum Role {
    ONSET("(stim(ulus)?|trial|motion)?(onsets?|start|begin|on|first)(time)?|t(start|on|onset)"),
    OFFSET("(stim(ulus)?|trial|motion)?(offsets?|end|stop|off)(time)?|t(end|stop|off|offset)"),

    /** Unlike an offset, it is still part of the trial. */
    LAST("last"),
    DURATION("(stim(ulus)?|trial|motion)?(durations?|dur|length)|n(um(berof)?)?"),
    DIRECTION("(stim(ulus)?|motion|grating|drift)?(directions?|dir)"),

    /** It holds the directions if no column is named so outright. */
    ANGLE("(stim(ulus)?|motion|grating|drift)?(angle|theta|orientation|ori)|stim(ulus)?|trialtype"),
    TIME("t|time(stamp)?|slice"),

    /** It numbers or describes the trials, and so is neither a condition nor a cell. */
    REMARK(
        "(trial|repeat|repetition|rep|block|sweep|epoch|cycle|row)?(index|idx|id|no|nr|num|number)?|unnamed|label|notes?|comments?|remarks?"),
    OTHER("");

    private final String words;

    Role(String words) {
      this.words = words;
    }
  }

  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\d+|\u00b0");

  static ColumnHeading of(String text) {
    List<String> words =
        new ArrayList<>(
            WORD.matcher(text)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .toList());
    String unit = "";
    for (int i = words.size() - 1; i >= 0 && unit.isEmpty(); i--) {
      String word = Units.canonical(words.get(i).replaceFirst("^rad(ians?)?$", "rad"));
      if (List.of("s", "ms", "us", "min", "frames", "deg", "rad").contains(word)) {
        unit = word;
        words.remove(i);
      }
    }
    boolean angular = unit.equals("deg") || unit.equals("rad");
    boolean counted = unit.equals("frames");
    words.removeIf(
        word -> word.equals("in") || (counted && word.matches("index|idx|id|no|nr|number")));
    String name = String.join("", words);
    if (name.isEmpty()) {
      return new ColumnHeading(
          unit.isEmpty() ? Role.REMARK : angular ? Role.ANGLE : Role.TIME, unit);
    }
    // The index that pandas writes is "Unnamed: 0".
    String bare = name.replaceFirst("^unnamed\\d+$", "unnamed");
    Role role =
        Arrays.stream(Role.values())
            .filter(any -> bare.matches(any.words))
            .findFirst()
            .orElse(Role.OTHER);
    return role == Role.DURATION && bare.startsWith("n") && !counted
        ? new ColumnHeading(Role.REMARK, "")
        : new ColumnHeading(role, bare.equals("slice") ? "frames" : unit);
  }

  static List<ColumnHeading> of(List<String> cells) {
    return cells.stream().map(ColumnHeading::of).toList();
  }

  /** The first column with the first of these roles that any has; -1 if there is none. */
  static int place(List<ColumnHeading> headings, Role... roles) {
    return Arrays.stream(roles)
        .flatMapToInt(
            role -> IntStream.range(0, headings.size()).filter(i -> headings.get(i).role == role))
        .findFirst()
        .orElse(-1);
  }
}
