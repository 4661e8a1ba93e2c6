package lobula.io.folder;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lobula.io.file.FileNames;

/**
 * What a frame's file name says of its place.
 *
 * @param labels the text of its channel (c), slice (z) and stage position (p), where it has them
 * @param rest its stem without those, in lower case
 */
record FrameName(Path file, Map<Character, String> labels, String rest) {
  /**
   * As Zeiss, Leica, Nikon, Olympus, MetaMorph, Bruker, Thorlabs and Micro-Manager write them.
   * MetaMorph follows w1 with the channel's name.
   */
  private static final Pattern LABEL =
      Pattern.compile(
          // A letter between a number and a separator, or after minutes, is a unit or a time zone.
          "(?<![a-z])(?!(?<=\\d)[a-z][_-]|(?<=m\\d\\d|min\\d\\d)s)(?:"
              + "(?:channel|chan|ch|c)[_-]?(?<c>\\d{1,6})"
              + "|chan(?<letter>[a-d])(?![a-z])"
              + "|(?<=_)w(?<w>\\d)[^_]*"
              + "|(?:z|slice|plane)[_-]?(?<z>\\d{1,6})"
              + "|(?:position|pos|xy|series|s|p)[_-]?(?<p>\\d{1,6}))(?!\\d)");

  /** Names whose numbers have fixed places, and how they would read with labels. */
  private static final Map<String, String> FIXED =
      Map.of(
          // Thorlabs: the tile's column and row, the slice and the time point.
          "^(chan[a-d])_(\\d+)_(\\d+)_(\\d+)_(\\d+)$", "$1_pos$2_pos$3_z$4_t$5",
          // EVOS: the time point, the well, the field and the channel.
          "_p(\\d+)_(\\d+)_([a-z]\\d+)f(\\d+)d(\\d)$", "_t$1_$2_$3_pos$4_ch$5");

  /** Micro-Manager 1.4: the time point, the channel's name and the slice. */
  private static final Pattern OLD_MICRO_MANAGER = Pattern.compile("(img_\\d{9})_(.*)_(\\d{3})");

  static FrameName plain(Path file) {
    return new FrameName(
        file, Map.of(), FileNames.stem(FileNames.name(file)).toLowerCase(Locale.ROOT));
  }

  static FrameName of(Path file) {
    String stem = plain(file).rest;
    Matcher old = OLD_MICRO_MANAGER.matcher(stem);
    if (old.matches()) {
      return new FrameName(file, Map.of('c', old.group(2), 'z', old.group(3)), old.group(1));
    }
    for (Map.Entry<String, String> form : FIXED.entrySet()) {
      stem = stem.replaceFirst(form.getKey(), form.getValue());
    }
    Map<Character, String> labels = new HashMap<>();
    Matcher label = LABEL.matcher(stem);
    StringBuilder rest = new StringBuilder();
    while (label.find()) {
      String group =
          Stream.of("c", "letter", "w", "z", "p")
              .filter(name -> label.group(name) != null)
              .findFirst()
              .orElseThrow();
      labels.merge(
          group.equals("z") || group.equals("p") ? group.charAt(0) : 'c',
          label.group(group),
          (a, b) -> a + "_" + b);
      label.appendReplacement(rest, "~");
    }
    return new FrameName(file, labels, label.appendTail(rest).toString());
  }

  /** With each number as #, and the A or B of a double frame as A. */
  String form() {
    return rest.replaceAll(FrameOrder.NUMBER.pattern(), "#")
        .replaceFirst("(?<![a-z])[ab](?![a-z])([^a-z]*)$", "a$1");
  }

  String label(char axis) {
    return labels.getOrDefault(axis, "");
  }

  /** With a further label, which is no longer part of the rest. */
  FrameName labelled(char axis, String label, String without) {
    Map<Character, String> more = new HashMap<>(labels);
    more.merge(axis, label, (a, b) -> a + "_" + b);
    return new FrameName(file, more, without);
  }

  List<String> numbers() {
    return FrameOrder.NUMBER.matcher(rest).results().map(MatchResult::group).toList();
  }
}
