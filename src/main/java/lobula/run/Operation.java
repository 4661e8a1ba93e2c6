package lobula.run;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lobula.engine.stream.Checkpoint;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Fingerprint;
import lobula.io.image.Provenance;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.picture.Sheet;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Declaration} runs. It has two steps: all options are read and checked, and only
 * then is any work done.
 */
public abstract class Operation {
  /** Fills the outputs. */
  public interface Work {
    /** Returns what draws the pictures, which is skipped where there are no fonts. */
    Runnable run();
  }

  /** For a command whose result is itself the thing to look at: a picture only for saving. */
  protected @Nullable Supplier<ImagePlus> portrait;

  /** Set by a command that has results although part of its work failed. */
  protected @Nullable InputException failure;

  protected Operation() {}

  /** Reads the options. The work that it returns can no longer read any. */
  protected abstract Work plan(Options options, Monitor monitor);

  /** The name of the input, if there is one. It is asked for after the work. */
  protected Optional<String> source() {
    return Optional.empty();
  }

  /** The files that the input lies in. They are asked for after the work. */
  protected List<Path> files() {
    return List.of();
  }

  /** Whether it cannot run without a movie. */
  protected boolean analysesAMovie() {
    return false;
  }

  final DryRun dryRun(Declaration declaration) {
    Map<String, String> meanings = new HashMap<>();
    try {
      Options options = new Options(declaration.defaults(), declaration.values(this));
      try {
        plan(options, Monitor.SILENT);
      } finally {
        declaration
            .options()
            .forEach(
                option ->
                    options
                        .meaning(option.name())
                        .ifPresent(words -> meanings.put(option.name(), words)));
      }
      return new DryRun(meanings, Optional.empty());
    } catch (LobulaException fault) {
      return new DryRun(meanings, Optional.of(fault));
    }
  }

  /** Runs it with its fields as they stand. */
  protected final Outcome perform(Declaration declaration, Monitor outer) {
    return draft(declaration, outer).drawn().get();
  }

  final Draft draft(Declaration declaration, Monitor outer) {
    Notes monitor = new Notes(outer);
    Options options = new Options(declaration.defaults(), declaration.values(this));
    try {
      Work work = plan(options, monitor);
      options.finish(monitor);
      Runnable draw = work.run();
      return new Draft(
          () -> outcome(declaration, options, monitor),
          () -> {
            draw(draw, monitor);
            return outcome(declaration, options, monitor);
          });
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted();
    }
  }

  private static void draw(Runnable draw, Monitor monitor) {
    try (Checkpoint.Scope unused = Checkpoint.open(() -> monitor.progress(1))) {
      if (Sheet.canDraw()) {
        draw.run();
      } else {
        monitor.note(
            "Java finds no fonts here, so there are numbers but no pictures. Install fontconfig and"
                + " a font, such as DejaVu.");
      }
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted();
    }
  }

  private Outcome outcome(Declaration declaration, Options options, Notes monitor) {
    String base =
        source().map(title -> FileNames.stem(title) + "_").orElse("") + declaration.name();
    Optional<String> name = source();
    List<Path> files = files();
    return new Outcome(
        base,
        outputs(declaration, base, facts(options)),
        new SettingsFile(
            declaration.name(),
            options.saved(),
            options.derived(),
            Map.of(),
            monitor.all(),
            List.of(),
            SettingsFile.version()),
        () -> name.map(title -> identify(title, files)).orElse(Map.of()),
        portrait,
        failure,
        Stream.concat(
                files.stream(),
                declaration.namedFiles(declaration.values(this)).values().stream()
                    .flatMap(List::stream))
            .toList());
  }

  private static Map<String, String> identify(String name, List<Path> files) {
    return new TreeMap<>(
        files.isEmpty()
            ? Map.of("name", name)
            : Map.of(
                "name",
                name,
                "path",
                files.get(0).toAbsolutePath().normalize().toString(),
                "state",
                Fingerprint.of(files)));
  }

  /** What an image's Info says of its making. It must not differ from machine to machine. */
  private Map<String, String> facts(Options options) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("lobula_version", SettingsFile.version());
    source().ifPresent(name -> facts.put("lobula_source", name));
    facts.putAll(options.saved());
    options.derived().forEach((name, value) -> facts.put(name, Settings.AUTO + " (" + value + ")"));
    facts.remove("threads");
    return facts;
  }

  private Map<String, Object> outputs(
      Declaration declaration, String base, Map<String, String> facts) {
    Map<String, Object> outputs = new LinkedHashMap<>();
    for (String name : declaration.outputs()) {
      Object output = declaration.get(this, name);
      // An opened movie keeps its file's name.
      if (output instanceof ImagePlus image
          && (image.getTitle().isEmpty() || !name.equals(Outcome.NUMBERS))) {
        image.setTitle(name.equals(Outcome.NUMBERS) ? base : base + "_" + name);
        new Provenance(declaration.name(), name, !declaration.isMovie(name)).attachTo(image, facts);
      }
      if (output != null) {
        outputs.put(name, output);
      }
    }
    return outputs;
  }
}
