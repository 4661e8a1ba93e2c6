package lobula.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.movie.Units;

/**
 * What a column of trials or traces is, by its heading.
 *
 * @param unit as {@link Units#canonical} spells it, or rad; empty if the heading has none
 * @param rank among columns that could serve alike, the lowest is taken: the stimulus's onset
 *     before the trial's
 */
record ColumnHeading(Role role, String unit, int rank) {
  private static final String STIMULUS = "(stim(ulus)?|grating|motion|drift|dots|bar|edge)";
  private static final String WHOSE = "(" + STIMULUS + "|trial)?";

  enum Role {
    ONSET(WHOSE + "(onsets?|start|begin|on|first)(time)?|t(start|on|onset)|.*started"),
    OFFSET(WHOSE + "(offsets?|end|stop|off)(time)?|t(end|stop|off|offset)|.*stopped"),

    /** Unlike an offset, it is still part of the trial. */
    LAST("last"),
    DURATION(WHOSE + "(durations?|dur|length)"),
    DIRECTION(STIMULUS + "?(directions?|dir|angle|theta|orientation|ori)|stim(ulus)?|trialtype"),
    TIME("t|times?|timestamps?|timecellstatus|slice"),

    /** It numbers the trials. PsychoPy's counters start with "this". */
    COUNTER(
        "(trial|repeat|repetition|rep|block|sweep|epoch|cycle|row)?(index|idx|id|no|nr|num|number)?|unnamed\\d*|.*this(rep|trial)?(n|index)|thisrowt"),
    REMARK("notes?|comments?|remarks?"),

    /** It says whether the stimulus was on, by 1 and 0. Only its values tell it from an onset. */
    GATE(""),
    OTHER("");

    private final String words;

    Role(String words) {
      this.words = words;
    }
  }

  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\d+|\u00b0");
  private static final List<String> UNITS = List.of("s", "ms", "us", "min", "frames", "deg", "rad");

  /** The words for a direction, from the surest. */
  private static final List<String> ANGLES = List.of(".*dir.*", ".*(angle|theta)", ".*ori.*", ".*");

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
      if (UNITS.contains(word)) {
        unit = word;
        words.remove(i);
      }
    }
    boolean counted = unit.equals("frames");
    words.removeIf(
        word -> word.equals("in") || (counted && word.matches("index|idx|id|no|nr|number")));
    String name = String.join("", words);
    if (name.isEmpty() && !unit.isEmpty()) {
      return new ColumnHeading(unit.matches("deg|rad") ? Role.DIRECTION : Role.TIME, unit, 1);
    }
    Role role =
        counted && name.matches("n|num|of")
            ? Role.DURATION
            : Arrays.stream(Role.values())
                .filter(any -> name.matches(any.words))
                .findFirst()
                .orElse(Role.OTHER);
    int rank =
        role == Role.DIRECTION
            ? IntStream.range(0, ANGLES.size())
                .filter(i -> name.matches(ANGLES.get(i)))
                .findFirst()
                .orElseThrow()
            : name.matches(STIMULUS + ".*") ? 0 : name.startsWith("trial") ? 2 : 1;
    return new ColumnHeading(
        role,
        name.equals("slice")
            ? "frames"
            : unit.isEmpty() && name.matches(".*(started|stopped)") ? "s" : unit,
        rank);
  }

  static List<ColumnHeading> of(List<String> cells) {
    return cells.stream().map(ColumnHeading::of).toList();
  }

  /** The same, knowing which columns hold only 0 and 1, or yes and no. */
  static List<ColumnHeading> of(TextTable table, List<TextTable.Line> rows) {
    List<ColumnHeading> headings = new ArrayList<>(of(table.header.cells()));
    int direction = place(headings, Role.DIRECTION);
    for (int i = 0; i < headings.size(); i++) {
      int place = i;
      if ((headings.get(i).role == Role.ONSET
              || (headings.get(i).role == Role.DIRECTION && i != direction))
          && rows.size() > 2
          && rows.stream().allMatch(row -> TextTable.isFlag(row.cell(place)))) {
        headings.set(i, new ColumnHeading(Role.GATE, "", 0));
      }
    }
    return headings;
  }

  /** The columns that have any of these roles, the best first. */
  static List<Integer> places(List<ColumnHeading> headings, Role... roles) {
    return IntStream.range(0, headings.size())
        .filter(i -> List.of(roles).contains(headings.get(i).role))
        .boxed()
        .sorted(Comparator.comparingInt(i -> headings.get(i).rank))
        .toList();
  }

  /** The best of them; -1 if there is none. */
  static int place(List<ColumnHeading> headings, Role... roles) {
    return places(headings, roles).stream().findFirst().orElse(-1);
  }

  /** Whether its numbers may show the table's decimal mark. */
  boolean measures() {
    return role.compareTo(Role.TIME) <= 0;
  }
}
