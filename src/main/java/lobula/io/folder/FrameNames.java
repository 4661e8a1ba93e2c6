package lobula.io.folder;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.movie.FramePairs;

/** What the names of a folder's frames show only when they are compared. */
final class FrameNames {
  /** A few files beside a series of this share of them are masks or snapshots. */
  private static final double MOST = 0.75;

  private static final Pattern DYE =
      Pattern.compile(
          "[bcgry]fp|dapi|fitc|tritc|cherry|tomato|hoechst|camp|alexa|cy#|dye|bright|phase|trans|(?<![a-z])(red|green|blue|bf|dic)(?![a-z])");

  /** In nanometers: a few numbers in this range are wavelengths of light. */
  private static final int VIOLET = 340;

  private static final int RED = 800;
  private static final int MOST_WAVELENGTHS = 6;

  private FrameNames() {}

  static List<FrameName> read(List<Path> files, Monitor monitor) {
    List<FrameName> names = signed(withoutMerged(files).stream().map(FrameName::of).toList());
    return withNumberedChannels(withWordsAsLabels(withoutStrays(names, monitor)));
  }

  /** Zeiss exports c1+2 or c1-3 beside the channels that it merges. */
  private static List<Path> withoutMerged(List<Path> files) {
    Set<String> stems =
        files.stream().map(file -> FrameName.plain(file).rest()).collect(Collectors.toSet());
    return files.stream()
        .filter(
            file -> {
              String stem = FrameName.plain(file).rest();
              String single = stem.replaceFirst("(?<![a-z])(c\\d)([+-]\\d)+(?!\\d)", "$1");
              return single.equals(stem) || !stems.contains(single);
            })
        .toList();
  }

  /**
   * Where img-01 lies beside img01, its hyphen is a minus, as before a high-speed camera's trigger.
   */
  static List<FrameName> signed(List<FrameName> names) {
    Set<String> forms = names.stream().map(FrameName::form).collect(Collectors.toSet());
    return forms.size() == 2
            && forms.stream()
                .anyMatch(
                    form -> form.endsWith("-#") && forms.contains(form.replaceFirst("-#$", "#")))
        ? names.stream()
            .map(
                name ->
                    new FrameName(
                        name.file(), name.labels(), name.rest().replaceFirst("(-?\\d+)$", "_$1")))
            .toList()
        : names;
  }

  private static List<FrameName> withoutStrays(List<FrameName> names, Monitor monitor) {
    Map<String, List<FrameName>> forms =
        names.stream().collect(Collectors.groupingBy(FrameName::form));
    int most = forms.values().stream().mapToInt(List::size).max().orElseThrow();
    List<String> main =
        forms.keySet().stream()
            .filter(form -> requireNonNull(forms.get(form)).size() >= Math.max(3, most - 1))
            .toList();
    // The first of a series may have no number yet.
    Map<Boolean, List<FrameName>> belonging =
        names.stream()
            .collect(
                Collectors.partitioningBy(
                    name -> main.stream().anyMatch(form -> form.startsWith(name.form()))));
    List<FrameName> strays = requireNonNull(belonging.get(false));
    if (strays.isEmpty() || strays.size() > (1 - MOST) * names.size()) {
      return names;
    }
    monitor.note(
        FileNames.name(strays.get(0).file())
            + (strays.size() > 1 ? " and " + (strays.size() - 1) + " more are" : " is")
            + " not named like the frames, and left out.");
    return requireNonNull(belonging.get(true));
  }

  /**
   * Runs that count the same numbers under other words are channels if the words are dyes or follow
   * the number, as in t01_GFP. Otherwise they are series, as in control_01.
   */
  private static List<FrameName> withWordsAsLabels(List<FrameName> names) {
    Map<String, Set<List<String>>> runs =
        names.stream()
            .collect(
                Collectors.groupingBy(
                    FrameName::form,
                    TreeMap::new,
                    Collectors.mapping(FrameName::numbers, Collectors.toSet())));
    List<String> forms = List.copyOf(runs.keySet());
    Set<List<String>> longest = Collections.max(runs.values(), Comparator.comparingInt(Set::size));
    boolean after =
        forms.stream().map(form -> form.replaceFirst("#.*", "")).distinct().count() == 1;
    if (forms.size() < 2
        || (after && forms.size() == 2 && FramePairs.arePartners(forms.get(0), forms.get(1)))
        || !runs.values().stream().allMatch(run -> run.size() > 1 && longest.containsAll(run))
        || names.stream()
                .map(name -> List.of(name.form(), name.labels(), name.numbers()))
                .distinct()
                .count()
            < names.size()) {
      return names;
    }
    char axis =
        after
                || forms.stream()
                        .map(form -> DYE.matcher(form).results().map(MatchResult::group).toList())
                        .distinct()
                        .count()
                    > 1
            ? 'c'
            : 'p';
    return names.stream()
        .map(name -> name.labelled(axis, name.form(), String.join("_", name.numbers())))
        .toList();
  }

  /**
   * Beside a counter, a number that only varies with the channel, or that is a wavelength, is part
   * of the channel.
   */
  private static List<FrameName> withNumberedChannels(List<FrameName> names) {
    List<List<String>> numbers = names.stream().map(FrameName::numbers).toList();
    int count = numbers.get(0).size();
    if (numbers.stream().anyMatch(own -> own.size() != count)) {
      return names;
    }
    for (int place = 0; place < count; place++) {
      int at = place;
      List<String> values = numbers.stream().map(own -> own.get(at)).distinct().toList();
      boolean tied =
          IntStream.range(0, names.size())
                  .mapToObj(i -> List.of(names.get(i).label('c'), numbers.get(i).get(at)))
                  .distinct()
                  .count()
              == names.stream().map(name -> name.label('c')).distinct().count();
      boolean light =
          values.size() <= MOST_WAVELENGTHS
              && values.stream()
                  .allMatch(
                      value ->
                          value.matches("\\d{3}")
                              && Integer.parseInt(value) >= VIOLET
                              && Integer.parseInt(value) <= RED);
      if (values.size() > 1 && 2 * values.size() <= names.size() && (tied || light)) {
        List<FrameName> labelled =
            names.stream()
                .map(
                    name -> {
                      MatchResult number =
                          FrameOrder.NUMBER.matcher(name.rest()).results().toList().get(at);
                      return name.labelled(
                          'c',
                          number.group(),
                          name.rest().substring(0, number.start())
                              + "~"
                              + name.rest().substring(number.end()));
                    })
                .toList();
        long frames = labelled.stream().map(FrameName::rest).distinct().count();
        // Every time point but the last must have every channel.
        if (frames > 1 && (frames - 1) * values.size() < names.size()) {
          return withNumberedChannels(labelled);
        }
      }
    }
    return names;
  }
}
