package lobula.cli;

import ij.ImagePlus;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.image.LazyStack;
import lobula.io.result.ResultFiles;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Option;
import lobula.run.Outcome;
import lobula.settings.OptionString;
import lobula.settings.Reading;
import lobula.settings.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** One command in its shell form: flags from its declaration, a file in, and files out. */
final class ShellCommand {
  private static final String YES_OR_NO = "[yes|no]";

  private final Declaration command;
  private final CommandLine parser;

  /** The options that may be given without their flags, in this order. */
  private final List<Option> positional;

  /** For a batch, the options of the analysis that it runs. */
  private final List<Option> passedOn;

  ShellCommand(Declaration command, List<String> args) {
    passedOn =
        !command.has("command")
            ? List.of()
            : Catalog.all().stream()
                .filter(
                    other ->
                        other.isAnalysis()
                            && (args.contains(other.name())
                                || args.contains("--command=" + other.name())))
                .findFirst()
                .orElse(Catalog.byName("direction-map"))
                .options();
    this.command = command;
    positional = command.positional();
    CommandSpec spec = CommandSpec.create().name("lobula " + command.name());
    spec.usageMessage()
        .description(escape(command.description()))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(28);
    spec.parser()
        .expandAtFiles(false)
        .posixClusteredShortOptionsAllowed(false)
        .unmatchedOptionsArePositionalParams(true)
        .separator("=");
    spec.interpolateVariables(false);
    String inputs =
        command.isAnalysis()
            ? (command.needsMovie() ? "MOVIE" : "MOVIE|TRACES")
            : command.takesImage()
                ? "IMAGE"
                : positional.stream()
                    .map(option -> option.name().toUpperCase(Locale.ROOT))
                    .collect(Collectors.joining(" "));
    spec.usageMessage()
        .customSynopsis(("lobula " + command.name() + " " + inputs).strip() + " [OPTIONS]");
    spec.addPositional(
        PositionalParamSpec.builder()
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .hidden(true)
            .build());

    for (Option option : Stream.concat(command.options().stream(), passedOn.stream()).toList()) {
      OptionSpec.Builder flag =
          flag(option.flag(), option.fullHelp()).hidden(passedOn.contains(option));
      spec.addOption((option.yesOrNo() ? flag.paramLabel(YES_OR_NO) : flag).build());
    }
    if (!command.has("out")) {
      spec.addOption(
          flag("--out", "The folder for the results. Default: the current folder.")
              .paramLabel("FOLDER")
              .build());
      spec.addOption(
          flag(
                  "--name",
                  "What the results' file names start with. Default: the input's name and the"
                      + " command's.")
              .build());
    }
    if (!command.has("settings")) {
      spec.addOption(
          flag(
                  "--settings",
                  "Takes options from the .json file of an earlier run; flags win over it.")
              .paramLabel("FILE")
              .build());
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    parser = new CommandLine(spec);
  }

  private static OptionSpec.Builder flag(String name, String help) {
    return OptionSpec.builder(name)
        .type(String.class)
        .paramLabel("VALUE")
        .description(escape(help));
  }

  private static String escape(String help) {
    return help.replace("%", "%%");
  }

  String help() {
    return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  void run(List<String> args, PrintStream out, Monitor monitor) {
    ParseResult parsed = parse(args);
    if (parsed.isUsageHelpRequested()) {
      out.print(help());
      return;
    }
    List<String> inputs = inputs(parsed, args);
    Settings settings = settings(parsed, inputs);
    boolean tabled =
        command.has("traces") && !inputs.isEmpty() && Format.isTable(FileNames.path(inputs.get(0)));
    settings = tabled ? settings.with("traces", inputs.get(0)) : settings;
    List<Path> saved =
        parsed.hasMatchedOption("--settings") && !command.has("settings")
            ? List.of(FileNames.path(parsed.matchedOptionValue("--settings", "")))
            : List.of();
    for (Path file : saved) {
      settings = command.over(file, settings, monitor);
    }
    command.check(settings);
    if (parsed.matchedOptionValue("--overlay", "no").equals("yes")) {
      monitor.note(
          "overlay has no effect without an open movie. --specimen draws the pictures on it.");
    }
    String name = parsed.matchedOptionValue("--name", "");
    if (name.matches(".*[/\\\\].*")) {
      throw new UsageException(
          "--name is '" + name + "', but must be a plain name. Give the folder with --out.");
    }
    Path folder = FileNames.path(parsed.matchedOptionValue("--out", "."));
    Path input =
        command.takesImage() && !inputs.isEmpty() && !tabled ? FileNames.path(inputs.get(0)) : null;
    ImagePlus image = input == null ? null : MovieFiles.open(input, Reading.of(settings), monitor);
    try {
      if (!command.has("out")) {
        ResultFiles.prepare(folder);
      }
      Outcome outcome = run(settings, input, image, monitor);
      if (!command.has("out")) {
        Outcome named = name.isEmpty() ? outcome : outcome.renamed(name);
        named.sparing(saved).save(folder, monitor).forEach(out::println);
      }
      if (outcome.failure() != null) {
        throw outcome.failure();
      }
    } finally {
      if (image != null) {
        LazyStack.release(image);
      }
    }
  }

  private Outcome run(
      Settings settings, @Nullable Path input, @Nullable ImagePlus image, Monitor monitor) {
    try {
      return command.run(settings, image, monitor);
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw input == null || message.contains(FileNames.name(input))
          ? e
          : new InputException(input + ": " + message);
    }
  }

  private ParseResult parse(List<String> args) {
    try {
      return parser.parseArgs(withSwitchesValued(args).toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(e.getMessage() + ". See lobula " + command.name() + " --help.");
    }
  }

  /** A switch needs no value, but may be given one like any other option. */
  private List<String> withSwitchesValued(List<String> args) {
    List<String> valued = new ArrayList<>(args);
    for (int i = 0; i < valued.size() && !valued.get(i).equals("--"); i++) {
      OptionSpec flag = parser.getCommandSpec().optionsMap().get(valued.get(i));
      if (flag != null
          && flag.paramLabel().equals(YES_OR_NO)
          && (i + 1 == valued.size() || !List.of("yes", "no").contains(valued.get(i + 1)))) {
        valued.add(i + 1, "yes");
      }
    }
    return valued;
  }

  /** What is not a flag. A file's name may start with a hyphen, but a misspelt flag is no file. */
  private List<String> inputs(ParseResult parsed, List<String> args) {
    List<String> inputs = parsed.matchedPositionalValue(0, List.<String>of());
    for (String input : inputs) {
      if (input.startsWith("-") && !args.contains("--") && !Files.exists(FileNames.path(input))) {
        String flag = input.replaceFirst("=.*", "");
        List<String> flags = List.copyOf(parser.getCommandSpec().optionsMap().keySet());
        throw new UsageException(
            command.name()
                + " has no option "
                + flag
                + ". "
                + Spelling.closest(flag, flags)
                    .map(near -> "Did you mean " + near + "?")
                    .orElse("See lobula " + command.name() + " --help."));
      }
    }
    if (inputs.isEmpty() && command.isAnalysis() && !parsed.hasMatchedOption("--traces")) {
      throw new UsageException(
          command.name() + " needs a movie: lobula " + command.name() + " movie.tif");
    }
    int most = command.takesImage() ? 1 : positional.size();
    if (inputs.size() > most) {
      throw new UsageException(
          "Did not expect '"
              + inputs.get(most)
              + "'. Write options as --name value"
              + (command.isAnalysis() ? ", and use batch for several movies." : "."));
    }
    return inputs;
  }

  private Settings settings(ParseResult parsed, List<String> inputs) {
    Settings settings = Settings.DEFAULTS;
    if (command.has("texture") && !inputs.isEmpty()) {
      settings = settings.with("texture", "image");
    }
    for (int i = 0; i < Math.min(inputs.size(), positional.size()); i++) {
      settings = settings.with(positional.get(i).name(), inputs.get(i));
    }
    settings = settings.with(flags(parsed, command.options()));
    Settings inner = flags(parsed, passedOn);
    return inner.asMap().isEmpty()
        ? settings
        : settings.with(
            "options",
            OptionString.parse(settings.asMap().getOrDefault("options", ""))
                .with(inner)
                .toString());
  }

  private static Settings flags(ParseResult parsed, List<Option> options) {
    Settings settings = Settings.DEFAULTS;
    for (Option option : options) {
      if (parsed.hasMatchedOption(option.flag())) {
        settings = settings.with(option.name(), parsed.matchedOptionValue(option.flag(), ""));
      }
    }
    return settings;
  }
}
