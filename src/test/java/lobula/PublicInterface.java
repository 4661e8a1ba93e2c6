package lobula;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.movie.InputException;
import lobula.movie.Internal;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.run.Declaration;
import lobula.run.Option;
import lobula.testing.Movies;
import lobula.testing.Run;

/**
 * Everything that users' macros, scripts and programs can depend on, found by running each command.
 */
final class PublicInterface {
  static final List<Class<?>> TYPES =
      List.of(
          Lobula.class,
          Request.class,
          Result.class,
          Settings.class,
          Table.class,
          LobulaException.class,
          UsageException.class,
          InputException.class);

  /** Options that bring out each command's optional outputs, on a small scale. */
  private static final Map<String, String> FULLEST =
      Map.ofEntries(
          Map.entry("power-spectrum", "fundamental=2Hz full_stack=yes "),
          Map.entry("velocity-map", "line=10,10,80,80"),
          Map.entry("flow-stimulus", "true_flow=yes frames=2"),
          Map.entry("panorama-stimulus", "frames=2"),
          Map.entry("tuning-curves", "steps=2"),
          Map.entry("centering", "duration=1s"),
          Map.entry("response-field", "noise=0.1"),
          Map.entry("fit-response-field", "file=sample-images/generated-response-field.csv"),
          Map.entry("open-video", "file=sample-images/beating.tif"),
          Map.entry("batch", "folder=sample-images out=target/interface overwrite=yes"),
          Map.entry("grating", "directions=2 repeats=1 width=8 height=8"));

  private PublicInterface() {}

  static String className(Declaration command) {
    return "lobula.command." + command.label().replaceAll("[ -]", "");
  }

  /** By the output's name: its file's ending, and then its channels or columns. */
  static Map<String, List<String>> outputs(Declaration command) {
    Map<String, List<String>> outputs = new TreeMap<>();
    ImagePlus movie =
        command.isAnalysis() ? Movies.open(Path.of("sample-images", "beating.tif")) : null;
    Run.of(command.name(), movie, FULLEST.getOrDefault(command.name(), Run.needed(command.name())))
        .outcome()
        .outputs()
        .forEach(
            (name, output) -> {
              String suffix =
                  List.of("numbers", "picture", "table").contains(name) ? "" : "_" + name;
              List<String> parts = new ArrayList<>();
              if (output instanceof ResultsTable table) {
                parts.add(suffix + ".csv");
                parts.addAll(List.of(table.getHeadings()));
              } else if (output instanceof ImagePlus image
                  && (image.getBitDepth() == 32 || name.equals("numbers"))) {
                parts.add(suffix + ".tif");
                IntStream.rangeClosed(
                        1, List.of("stack", "responses").contains(name) ? 0 : image.getNChannels())
                    .mapToObj(image.getStack()::getSliceLabel)
                    .filter(Objects::nonNull)
                    .forEach(parts::add);
              } else {
                parts.add(suffix + ".png");
              }
              outputs.put(name, parts);
            });
    return outputs;
  }

  /** One line for each thing that must keep working. */
  static List<String> facts(Declaration command, Map<String, List<String>> outputs) {
    List<String> facts =
        new ArrayList<>(List.of("is " + className(command) + ", in macros " + command.label()));
    for (Option option : command.options()) {
      facts.add("option " + option.name() + " defaults to " + option.fallback());
      option.choices().forEach(choice -> facts.add("option " + option.name() + " takes " + choice));
    }
    outputs.forEach(
        (name, parts) ->
            IntStream.range(0, parts.size())
                .forEach(
                    i ->
                        facts.add(
                            "output "
                                + name
                                + (i == 0
                                    ? " is saved as "
                                    : parts.get(0).endsWith(".tif")
                                        ? " channel " + i + " is "
                                        : " has column ")
                                + parts.get(i))));
    return facts.stream().map(fact -> command.name() + " " + fact).toList();
  }

  static List<String> javaFacts() {
    return TYPES.stream()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.<Executable>concat(
                            Arrays.stream(type.getDeclaredMethods()),
                            Arrays.stream(type.getConstructors()))
                        .filter(
                            member ->
                                Modifier.isPublic(member.getModifiers())
                                    && !member.isAnnotationPresent(Internal.class))
                        .map(Executable::toGenericString),
                    Arrays.stream(type.getFields()).map(Field::toGenericString)))
        .sorted()
        .toList();
  }

  static String reference(
      Declaration command, Map<String, List<String>> outputs, List<Option> shared) {
    StringBuilder page =
        new StringBuilder(
            "\n## "
                + command.name()
                + "\n\n"
                + command.description()
                + "\nIn macros `"
                + command.label()
                + "...`, and in scripts `"
                + className(command)
                + "`.\n\n| Output | File | Channels or columns |\n|---|---|---|\n");
    outputs.forEach(
        (name, parts) ->
            page.append(
                "| `"
                    + name
                    + "` | `"
                    + parts.get(0)
                    + "` | "
                    + String.join(", ", parts.subList(1, parts.size()))
                    + " |\n"));
    List<Option> own =
        command.options().stream().filter(option -> !shared.contains(option)).toList();
    page.append(own.isEmpty() ? "" : table(own));
    String common =
        command.options().stream()
            .filter(shared::contains)
            .map(option -> "`" + option.name() + "`")
            .collect(Collectors.joining(", "));
    return page
        + (common.isEmpty() ? "" : "\n[Shared options](#shared-options): " + common + ".\n");
  }

  static String table(List<Option> options) {
    return options.stream()
        .map(
            option ->
                "| `"
                    + option.name()
                    + "` | "
                    + option.label()
                    + " | "
                    + option.fullHelp()
                    + " |\n")
        .collect(
            Collectors.joining("", "\n| Option | In the dialog | Meaning |\n|---|---|---|\n", ""));
  }
}
