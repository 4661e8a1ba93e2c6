package lobula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lobula.io.result.SettingsFile;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Option;
import lobula.run.Output;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Plugin;

/** Holds the released interface, and the reference page, to what the commands declare and do. */
class InterfaceTest {
  private static final Path RELEASED = Path.of("src", "test", "resources", "lobula", "released");
  private static final Map<Declaration, Map<String, List<String>>> OUTPUTS = new LinkedHashMap<>();

  @BeforeAll
  static void runEveryCommand() {
    Needs.fonts();
    Catalog.all().forEach(command -> OUTPUTS.put(command, PublicInterface.outputs(command)));
  }

  /**
   * At a release, copy target/interface.txt over the snapshot. Lines may be added, but never lost.
   */
  @Test
  void everythingReleasedIsStillThere() throws IOException {
    List<String> facts = new ArrayList<>(PublicInterface.javaFacts());
    OUTPUTS.forEach((command, outputs) -> facts.addAll(PublicInterface.facts(command, outputs)));
    Files.write(Path.of("target", "interface.txt"), facts);
    List<String> released = Files.readAllLines(RELEASED.resolve("interface.txt"));
    assertFalse(released.isEmpty());
    assertEquals(List.of(), released.stream().filter(fact -> !facts.contains(fact)).toList());
  }

  @Test
  void theReferencePageIsCurrent() throws IOException {
    List<Option> all =
        OUTPUTS.keySet().stream().flatMap(command -> command.options().stream()).toList();
    List<Option> shared =
        all.stream().distinct().filter(option -> Collections.frequency(all, option) > 2).toList();
    StringBuilder page =
        new StringBuilder(
            """
            # Command reference

            This page is generated from the commands' declarations. In the shell, write `frame_interval` as
            `--frame-interval`. An option without a stated default is `auto`. Channels and columns are those of
            the default settings, with every optional output. [Scripting](scripting.md) explains units and files.
            """);
    OUTPUTS.forEach(
        (command, outputs) -> page.append(PublicInterface.reference(command, outputs, shared)));
    page.append("\n## Shared options\n").append(PublicInterface.table(shared));
    Files.writeString(Path.of("target", "commands.md"), page);
    assertTrue(
        page.toString().equals(Files.readString(Path.of("docs", "commands.md"))),
        "Copy target/commands.md to docs/.");
  }

  /** The Java API takes its options from this file, as it must not load the commands. */
  @Test
  void theListOfTheAnalysesOptionsIsCurrent() throws IOException {
    List<String> lines =
        Catalog.analyses().stream()
            .map(name -> name + " " + Catalog.byName(name).defaults())
            .toList();
    Files.write(Path.of("target", "analyses.txt"), lines);
    assertEquals(
        lines,
        Files.readAllLines(Path.of("src", "main", "resources", "lobula", "analyses.txt")),
        "Copy target/analyses.txt to src/main/resources/lobula/.");
  }

  @Test
  void thePresetsKeepTheirValues() {
    Map<String, String> settings =
        Run.of("direction-map", Movies.of(32, 32, 12, (x, y, t) -> x + t), "")
            .outcome()
            .record()
            .settings();
    assertEquals(
        List.of("3.5322px", "0", "2px", "2frames", "10frames", "0.89", "6px", "yes"),
        Stream.of(
                "center_width",
                "surround_weight",
                "spacing",
                "tau",
                "high_pass",
                "gain",
                "pool",
                "normalize")
            .map(settings::get)
            .toList());
  }

  @Test
  void theDocsNameEveryPublicType() throws IOException {
    String page = Files.readString(Path.of("docs", "scripting.md"));
    PublicInterface.TYPES.forEach(
        type -> assertTrue(page.contains("`" + type.getName() + "`"), type.getName()));
  }

  @Test
  void aDialogOffersThePictureAndTheNumbersOnlyIfThereAreAny() {
    OUTPUTS.forEach(
        (command, outputs) ->
            Stream.of("picture", "numbers")
                .forEach(
                    name ->
                        assertEquals(
                            outputs.containsKey(name),
                            command.views().stream().map(Output::name).anyMatch(name::equals),
                            command.name())));
  }

  @Test
  void fijisSearchFindsNoTwinOfAMenuEntry() throws ClassNotFoundException {
    for (Declaration command : Catalog.all()) {
      assertFalse(
          Class.forName(PublicInterface.className(command)).getAnnotation(Plugin.class).visible());
    }
  }

  @Test
  void theCitationNamesThisVersion() throws IOException {
    assertTrue(
        Files.readAllLines(Path.of("CITATION.cff")).contains("version: " + SettingsFile.version()));
  }
}
