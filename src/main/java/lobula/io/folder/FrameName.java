package lobula.io.folder;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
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
          "(?<![a-z])(?:(?:channel|chan|ch|c)[_-]?(?<c>\\d{1,9})|chan(?<letter>[a-d])(?![a-z])|(?<=_)w(?<w>\\d)[^_]*|(?:z|slice|plane)[_-]?(?<z>\\d{1,9})|(?:position|pos|xy|series|s|p)[_-]?(?<p>\\d{1,9}))");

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

  FrameName inChannel(String channel, String without) {
    Map<Character, String> more = new HashMap<>(labels);
    more.merge('c', channel, (a, b) -> a + "_" + b);
    return new FrameName(file, more, without);
  }
}
