package lobula.run;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.Origin;
import lobula.io.result.SettingsFile;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * What a command's annotations say. Dialogs, macro keys, shell flags, help and the reference page
 * all come from here. It reads the annotations directly, as a SciJava context is slow to start.
 */
public final class Declaration {
  /** Names, in a command's {@code attrs}, the options that its dialog shows first. */
  public static final String BASIC = "basic";

  /** Names the inherited options and outputs that do not apply to a command. */
  public static final String OMIT = "omit";

  /** Names the options that the shell also takes without their flags. */
  public static final String POSITIONAL = "positional";

  /**
   * Names the outputs that a macro opens only with its show key, as macros older than them count
   * their windows.
   */
  public static final String ON_REQUEST = "on request";

  /** Names the outputs that are movies, which an analysis may take in turn. */
  public static final String MOVIES = "movies";

  /** Names an option whose choices are the analyses of the catalog. */
  public static final String NAMES_AN_ANALYSIS = "analysis";

  private final Class<? extends Operation> type;
  private final Plugin plugin;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final List<Option> options = new ArrayList<>();

  public Declaration(Class<? extends Operation> type) {
    this.type = type;
    plugin = requireNonNull(type.getAnnotation(Plugin.class));
    List<Field> declared = new ArrayList<>();
    for (Class<?> level = type;
        level != Object.class;
        level = requireNonNull(level.getSuperclass())) {
      declared.addAll(List.of(level.getDeclaredFields()));
    }
    Operation blank = create(type);
    for (Field field : declared) {
      Parameter parameter = field.getAnnotation(Parameter.class);
      if (parameter != null) {
        field.setAccessible(true);
        fields.put(field.getName(), field);
        if (parameter.type() == ItemIO.INPUT
            && field.getType() == String.class
            && !attribute(OMIT).contains(field.getName())) {
          options.add(
              new Option(
                  field.getName(),
                  parameter.label(),
                  parameter.description(),
                  attribute(NAMES_AN_ANALYSIS).contains(field.getName())
                      ? Catalog.analyses()
                      : List.of(parameter.choices()),
                  String.valueOf(get(blank, field)),
                  parameter.style()));
        }
      }
    }
    List<String> basic = attribute(BASIC);
    options.sort(
        Comparator.comparingInt(
            option -> basic.contains(option.name()) ? basic.indexOf(option.name()) : basic.size()));
  }

  /** The name in the shell, such as direction-map. */
  public String name() {
    return Catalog.shellName(type.getSimpleName());
  }

  /** The name in the menu and in macros, without its dots. */
  public String label() {
    return plugin.label();
  }

  public String description() {
    return plugin.description();
  }

  /** The basic options first. */
  public List<Option> options() {
    return Collections.unmodifiableList(options);
  }

  public boolean isBasic(Option option) {
    return attribute(BASIC).contains(option.name());
  }

  public boolean has(String name) {
    return options.stream().anyMatch(option -> option.name().equals(name));
  }

  /** The options that the shell takes without their flags, in order. */
  public List<Option> positional() {
    return attribute(POSITIONAL).stream()
        .flatMap(name -> options.stream().filter(option -> option.name().equals(name)))
        .toList();
  }

  /** The names of the outputs. */
  public List<String> outputs() {
    return fields.values().stream()
        .filter(field -> field.getAnnotation(Parameter.class).type() == ItemIO.OUTPUT)
        .map(Field::getName)
        .toList();
  }

  /** The outputs that it can fill, but for the main table. The first is its main view. */
  public List<Output> views() {
    return outputs().stream()
        .filter(name -> !name.equals(Outcome.TABLE) && !attribute(OMIT).contains(name))
        .sorted(
            Comparator.comparing((String name) -> !name.equals(Outcome.PICTURE))
                .thenComparing(name -> !name.equals(Outcome.NUMBERS)))
        .map(
            name -> {
              Parameter parameter = requireNonNull(fields.get(name)).getAnnotation(Parameter.class);
              return new Output(
                  name,
                  isMovie(name) ? "Movie" : parameter.label(),
                  parameter.style().equals(Output.ASKED_FOR));
            })
        .toList();
  }

  boolean isMovie(String output) {
    return attribute(MOVIES).contains(output);
  }

  /** The outputs that a macro opens without asking for them. */
  public List<String> usualOutputs() {
    return outputs().stream().filter(name -> !attribute(ON_REQUEST).contains(name)).toList();
  }

  /** Whether it analyses a movie, and so can run over a folder. */
  public boolean isAnalysis() {
    return create(type).analysesAMovie();
  }

  /** Whether it cannot run without a movie. One that takes a table of traces can. */
  public boolean needsMovie() {
    return isAnalysis() && !has("traces");
  }

  /** Whether it reads a table of trials, whose times are those of the whole movie. */
  public boolean takesTrials() {
    return has("trials");
  }

  /** Whether a piece cut from the frames would mean something else, as for a panorama. */
  public boolean needsWholeFrames() {
    return has("projection");
  }

  /** Whether it can be given an image, needed or not. */
  public boolean takesImage() {
    return fields.containsKey("image") && !attribute(OMIT).contains("image");
  }

  public Settings defaults() {
    return values(create(type));
  }

  /** Runs the command as far as its numbers, and leaves the pictures until they are asked for. */
  public Draft draft(Settings settings, @Nullable ImagePlus image, Monitor monitor) {
    return filled(settings, image).draft(this, monitor);
  }

  /** Runs the command. Options that {@code settings} leaves out take their defaults. */
  public Outcome run(Settings settings, @Nullable ImagePlus image, Monitor monitor) {
    return filled(settings, image).perform(this, monitor);
  }

  /** Reads the options as a run would, and stops there. */
  public DryRun dryRun(Settings settings, @Nullable ImagePlus image) {
    return filled(settings, image).dryRun(this);
  }

  private Operation filled(Settings settings, @Nullable ImagePlus image) {
    check(settings);
    Operation command = create(type);
    settings.asMap().forEach((name, value) -> set(command, name, value));
    if (takesImage()) {
      set(command, "image", image);
    }
    return command;
  }

  /** By option: the files that it names, or that the open image lies in whose title it is. */
  public Map<String, List<Path>> namedFiles(Settings settings) {
    Map<String, List<Path>> files = new TreeMap<>();
    for (Option option : options) {
      String value = settings.asMap().getOrDefault(option.name(), option.fallback()).strip();
      if ((option.file() || option.name().equals("roi")) && !value.equals(option.fallback())) {
        ImagePlus shown = WindowManager.getImage(value);
        files.put(
            option.name(),
            shown != null
                ? Origin.of(shown).files()
                : new File(value).isFile() ? List.of(FileNames.path(value)) : List.of());
      }
    }
    return files;
  }

  /** Refuses an option that the command does not have. */
  public void check(Settings settings) {
    Options.checkNames(label(), defaults(), settings);
  }

  /** The options of a settings file, under those given beside it. */
  public Settings over(Path file, Settings given, Monitor monitor) {
    SettingsFile saved = SettingsFile.read(file);
    if (!saved.command().equals(name())) {
      throw new UsageException(
          file
              + " holds settings of "
              + saved.command()
              + ", not of "
              + name()
              + ". Run that command, or use another file.");
    }

    String preset = given.asMap().get("preset");
    if (preset != null && !preset.equals(saved.settings().get("preset"))) {
      monitor.note(
          "The values in "
              + file
              + " win over those of preset "
              + preset
              + ". Leave the file out to use the preset alone.");
    }
    return Settings.of(saved.settings()).with(given);
  }

  /** The command's options as they stand, with any that do not apply to it but were set. */
  Settings values(Operation command) {
    Settings settings = Settings.DEFAULTS;
    for (Option option : options) {
      settings =
          settings.with(
              option.name(), Objects.toString(get(command, option.name()), option.fallback()));
    }
    Operation blank = attribute(OMIT).isEmpty() ? command : create(type);
    for (String name : attribute(OMIT)) {
      if (get(command, name) instanceof String
          && !Objects.equals(get(command, name), get(blank, name))) {
        settings = settings.with(name, String.valueOf(get(command, name)));
      }
    }
    return settings;
  }

  @Nullable Object get(Operation command, String name) {
    return get(command, requireNonNull(fields.get(name)));
  }

  private static @Nullable Object get(Operation command, Field field) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private void set(Operation command, String name, @Nullable Object value) {
    try {
      requireNonNull(fields.get(name)).set(command, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  static Operation create(Class<? extends Operation> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (InstantiationException
        | IllegalAccessException
        | InvocationTargetException
        | NoSuchMethodException e) {
      throw new LinkageError(type + " needs a public constructor without arguments", e);
    }
  }

  private List<String> attribute(String name) {
    return Arrays.stream(plugin.attrs())
        .filter(attr -> attr.name().equals(name))
        .flatMap(attr -> Arrays.stream(attr.value().split(" ")))
        .toList();
  }
}
