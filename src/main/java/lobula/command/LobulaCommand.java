package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.movie.Internal;
import lobula.movie.Settings;
import lobula.picture.Sheet;
import lobula.run.Declaration;
import lobula.run.Notes;
import lobula.run.Outcome;
import lobula.run.StatusBar;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * What all commands share. An option is a String field, named as users write it and initialised to
 * its default. It is text because SciJava would silently turn a mistyped number into 0; {@link
 * Options} reads it strictly instead.
 */
@Internal
public abstract class LobulaCommand implements Command {
  static final String AUTO = Settings.AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus numbers;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus picture;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable table;

  /** For a command whose result is itself the thing to look at: a picture only for saving. */
  @Nullable Supplier<ImagePlus> portrait;

  /** Set by a command that has results although part of its work failed. */
  @Nullable InputException failure;

  LobulaCommand() {}

  /**
   * Fills the outputs. Returns what draws the pictures, which is skipped where there are no fonts.
   */
  abstract Runnable execute(Options options, Monitor monitor);

  /** The name of the input, if there is one. It is asked for after {@link #execute}. */
  Optional<String> source() {
    return Optional.empty();
  }

  @Override
  public final void run() {
    run(new Declaration(getClass()), new StatusBar());
  }

  public final Outcome run(Declaration declaration, Monitor outer) {
    Notes monitor = new Notes(outer);
    Settings values = declaration.values(this);
    Options options = new Options(values);
    try {
      Runnable draw = execute(options, monitor);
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
    Map<String, String> defaults = declaration.defaults().asMap();
    options.unread().stream()
        .filter(name -> !Objects.equals(values.asMap().get(name), defaults.get(name)))
        .forEach(name -> monitor.note(name + " has no effect with these settings."));
    Map<String, String> settings = new LinkedHashMap<>();
    defaults.forEach(
        (name, fallback) -> settings.put(name, options.resolved().getOrDefault(name, fallback)));
    Map<String, String> derived = new LinkedHashMap<>(options.derived());
    derived.keySet().retainAll(settings.keySet());
    String base =
        source().map(title -> FileNames.stem(title) + "_").orElse("") + declaration.name();
    return new Outcome(
        base,
        outputs(declaration, base),
        new SettingsFile(
            declaration.name(),
            settings,
            derived,
            source().map(title -> Map.of("name", title)).orElse(Map.of()),
            monitor.all(),
            List.of()),
        portrait,
        failure);
  }

  private Map<String, Object> outputs(Declaration declaration, String base) {
    Map<String, Object> outputs = new LinkedHashMap<>();
    for (String name : declaration.outputs()) {
      Object output = declaration.get(this, name);
      // An opened movie keeps its file's name.
      if (output instanceof ImagePlus image
          && (image.getTitle().isEmpty() || !name.equals(Outcome.NUMBERS))) {
        image.setTitle(name.equals(Outcome.NUMBERS) ? base : base + "_" + name);
      }
      if (output != null) {
        outputs.put(name, output);
      }
    }
    return outputs;
  }
}
