package lobula.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.folder.MovieFolders;
import lobula.io.image.Images;
import lobula.io.result.Claim;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.run.BatchRecords;
import lobula.run.BatchRun;
import lobula.run.BatchSummary;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Shard;
import lobula.settings.OptionString;
import lobula.settings.Options;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Any analysis over a folder tree. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Batch",
    description =
        "Runs one analysis on every movie in a folder and its subfolders, and writes one summary"
            + " table. Running it again skips what is done.",
    attrs = {
      @Attr(name = Declaration.OMIT, value = "numbers picture"),
      @Attr(name = Declaration.BASIC, value = "command folder out options overwrite"),
      @Attr(name = Declaration.POSITIONAL, value = "command folder"),
      @Attr(name = Declaration.NAMES_AN_ANALYSIS, value = "command")
    })
public final class Batch extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Analysis",
      description = "The command to run on each movie.")
  String command = "direction-map";

  @Parameter(
      required = false,
      persist = false,
      label = "Folder of movies",
      description =
          "Searched with its subfolders for TIFF stacks, videos, folders of frames and microscope"
              + " makers' files.",
      style = "directory")
  String folder = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Folder for results",
      description = "Gets the same subfolders. Auto is lobula-results inside the folder of movies.",
      style = "directory")
  String out = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Options, as in a macro",
      description =
          "The analysis's options, such as tau=50ms pool=4. In the shell, its own flags work too;"
              + " from the menu, its own dialog follows.",
      style = "line")
  String options = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Replace earlier results",
      description =
          "Analyses every movie again. Without this, what is done is skipped, and if results were"
              + " made with other settings nothing is run.",
      choices = {"no", "yes"})
  String overwrite = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Settings file",
      description = "The .json file of an earlier run of the analysis. Options win over it.",
      style = "open")
  String settings = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Shard (i/n)",
      description =
          "Takes only every nth movie, starting with the ith, so that n machines can share the"
              + " work.")
  String shard = "1/1";

  @Parameter(
      required = false,
      persist = false,
      label = "Only merge the shards' summaries",
      description = "Runs nothing, and joins the summaries of all shards into one.",
      choices = {"no", "yes"})
  String merge = "no";

  @Override
  protected Work plan(Options given, Monitor monitor) {
    Declaration analysis = Catalog.byName(given.text("command"));
    if (!analysis.isAnalysis()) {
      throw new UsageException(
          analysis.name()
              + " does not analyse a movie, so it cannot run over a folder. Choose an analysis,"
              + " such as direction-map.");
    }
    Path root = FileNames.path(given.text("folder"));
    if (!Files.isDirectory(root)) {
      throw new InputException(
          "folder: " + root + " is not a folder. Name the one that holds the movies.");
    }
    Path results =
        FileNames.path(
            given.derive("out", MovieFolders.defaultResults(root).toString()).text("out"));
    Settings chosen =
        given.is("options", "none") ? Settings.DEFAULTS : OptionString.parse(given.text("options"));
    if (given.has("settings")) {
      chosen = analysis.over(FileNames.path(given.text("settings")), chosen, monitor);
    }
    analysis.check(chosen);
    boolean merging = given.flag("merge");
    Shard part = merging ? Shard.ALL : Shard.parse(given.text("shard"));
    boolean again = !merging && given.flag("overwrite");
    BatchRecords records = new BatchRecords(analysis, chosen, results);
    List<Path> saved =
        given.has("settings") ? List.of(FileNames.path(given.text("settings"))) : List.of();
    return () -> {
      List<MovieFolders.Entry> movies = MovieFolders.find(root, results, monitor);
      List<Path> spared =
          Stream.concat(saved.stream(), movies.stream().map(MovieFolders.Entry::path)).toList();
      BatchSummary summary = new BatchSummary(results, analysis.name());
      Claim claim =
          new Claim(
              results,
              analysis.name(),
              part.of(IntStream.range(0, movies.size()).boxed().toList()).stream()
                  .mapToInt(i -> i));
      try (claim) {
        if (merging) {
          summary.merge(movies, records);
        } else {
          new BatchRun(records, again, spared, monitor).run(part.of(movies), summary);
        }
        table = Images.of(summary.table());
        monitor.note("The summary is " + summary.save(part, table, spared) + ".");
      }
      if (summary.failures() > 0) {
        failure =
            new InputException(
                summary.failures()
                    + " of "
                    + part.of(movies).size()
                    + " movies failed. The summary's message column says why.");
      }
      return () -> {};
    };
  }
}
