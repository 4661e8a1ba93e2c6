package lobula.command;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lobula.analysis.tuning.TuningAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.image.Images;
import lobula.io.image.ShownTrials;
import lobula.io.table.Csv;
import lobula.io.table.TrialTable;
import lobula.io.table.TuningInputs;
import lobula.movie.Calibration;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.picture.CellPictures;
import lobula.picture.ColorMap;
import lobula.picture.Scale;
import lobula.picture.TuningMap;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.TuningFileOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The direction tuning of recorded neurons. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Direction Tuning",
    description =
        "Maps the preferred direction of neurons in a calcium recording, or of a table of their"
            + " traces, and tests it against chance.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "trials traces frame_interval response dff"),
      @Attr(
          name = Declaration.OMIT,
          value = "window specimen color_min color_max" + ViewCommand.ARROWS)
    })
public final class DirectionTuning extends ViewCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Trials (file or window)",
      description =
          "A table with the columns onset (s or frames), duration or offset, and direction; or a"
              + " log with a direction for each frame. Auto is the traces' own column, or"
              + " NAME_trials.csv beside the movie.",
      style = "open")
  String trials = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Traces, in place of a movie",
      description = "A file or window with a row for each frame and a column for each cell.",
      style = "open")
  String traces = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Label image (file or window)",
      description = "Gives each cell's pixels a number of their own, in place of ROIs.",
      style = "open")
  String labels = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Response",
      description =
          "mean suits gratings. peak is that of the trial-averaged trace, for edges and bars that"
              + " cross a cell briefly.",
      choices = {"mean", "peak"})
  String response = "mean";

  @Parameter(
      required = false,
      persist = false,
      label = "Values are dF/F already",
      description = "Takes the values as they are, without dividing by a baseline.",
      choices = {"no", "yes"})
  String dff = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Baseline (s, frames, movie)",
      description =
          "How long before each trial F0 is measured; movie takes the mean of the whole recording."
              + " Auto is 1 s, or none for values that are dF/F already.")
  String baseline = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Indicator's lag (ms, frames)",
      description =
          "Measures each response so much later than its stimulus. Set it for trials no longer than"
              + " the indicator takes to rise.")
  String lag = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Background",
      description =
          "Subtracted from each frame first: a level, such as the camera's offset; or the frame's"
              + " mean in a rectangle x,y,width,height, or in the ROI or column of this name.")
  String background = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "The lab's 0 degrees",
      description =
          "Where motion at the trials' 0 degrees goes: right, up, left, down, or degrees"
              + " counterclockwise from rightward. Results count from rightward.")
  String zero_direction = "right";

  @Parameter(
      required = false,
      persist = false,
      label = "The lab's sense",
      description = "Which way the trials' angles grow. Results count counterclockwise.",
      choices = {"counterclockwise", "clockwise"})
  String sense = "counterclockwise";

  @Parameter(
      required = false,
      persist = false,
      label = "The trials' first frame is",
      description =
          "What the table of trials calls the movie's first frame. Auto is 1, unless a trial starts"
              + " at 0.",
      choices = {AUTO, "0", "1"})
  String frames_from = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Conditions (columns)",
      description =
          "The columns of the trials that split conditions, with commas between, or none. Auto"
              + " takes each further column that leaves its conditions most directions.")
  String conditions = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: directions",
      description =
          "In place of a table: the directions in the order of one repeat, such as"
              + " 0,90,blank,180,270, or their number if they step evenly from 0.")
  String directions = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: duration (s, frames)",
      description = "How long each trial lasts. A table of trials without durations takes it too.")
  String duration = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: gap (s, frames)",
      description = "From the end of one trial to the start of the next.")
  String gap = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: start (s, frames)",
      description = "The time before the first trial. Auto is one gap.")
  String start = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: repeats",
      description = "How often the directions are shown. Auto is as often as fits the movie.")
  String repeats = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Shuffles",
      description =
          "How often the trials' directions are shuffled for p. Auto gives each pixel as many as it"
              + " needs, so that a small cell can survive q; a number gives that to all, which is"
              + " slower.")
  String shuffles = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Seed",
      description = "The same seed gives the same shuffles.")
  String seed = "1";

  @Parameter(
      required = false,
      persist = false,
      label = "Significant q",
      description =
          "The false discovery rate up to which a pixel is colored and counted as selective. 1"
              + " colors all.")
  String significance = "0.05";

  @Parameter(type = ItemIO.OUTPUT, label = "Polar plots and traces")
  @Nullable ImagePlus cells;

  @Parameter(type = ItemIO.OUTPUT, label = "Response to each direction")
  @Nullable ImagePlus responses;

  @Parameter(type = ItemIO.OUTPUT, label = "Table of tuning curves")
  @Nullable ResultsTable curves;

  @Parameter(type = ItemIO.OUTPUT, label = "Trials as they were read")
  @Nullable ResultsTable trials_read;

  /** Known once the options are read. */
  private @Nullable TuningInputs inputs;

  private boolean tabled;

  @Override
  Movie movie(Options options, Monitor monitor) {
    inputs = new TuningInputs(new TuningFileOptions(options), DirectionTuning::table);
    Optional<Movie> table = inputs.traces();
    tabled = table.isPresent();
    if (!tabled && image == null) {
      throw new InputException(
          "There is no recording to analyse. Open a movie, or set traces to a table.");
    }
    return table.orElseGet(() -> super.movie(options, monitor));
  }

  /** An open table of that title, or else the file. */
  private static TuningInputs.Text table(String name) {
    ResultsTable shown =
        GraphicsEnvironment.isHeadless() && !name.equals("Results")
            ? null
            : ResultsTable.getResultsTable(name);
    return shown == null
        ? TuningInputs.Text.of(FileNames.path(name))
        : new TuningInputs.Text(name, Csv.text(shown));
  }

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    TuningInputs.Plan plan =
        requireNonNull(inputs)
            .plan(
                movie,
                () -> rois(options),
                name -> MovieFiles.planes(name, monitor),
                this::ownTrials);
    boolean overlaid = !tabled && options.flag("overlay");
    return job -> show(job, plan.run(job), plan, overlaid);
  }

  private Optional<TuningInputs.Text> ownTrials() {
    return Optional.ofNullable(tabled ? null : image)
        .flatMap(ShownTrials::of)
        .map(shown -> new TuningInputs.Text("The movie's table of trials", Csv.text(shown)))
        .or(() -> beside().map(TuningInputs.Text::of));
  }

  /** A recording in several files is known by its first, or by its folder. */
  private Optional<Path> beside() {
    return recording().stream()
        .limit(1)
        .flatMap(
            file ->
                Stream.concat(
                    Stream.of(file),
                    Stream.ofNullable(
                        recording().size() > 1 ? file.toAbsolutePath().getParent() : null)))
        .flatMap(path -> TrialTable.beside(path).stream())
        .findFirst();
  }

  private List<Path> recording() {
    return tabled
        ? Stream.of(new File(traces.strip())).filter(File::isFile).map(File::toPath).toList()
        : super.files();
  }

  @Override
  protected List<Path> files() {
    return Stream.concat(recording().stream(), beside().stream()).toList();
  }

  @Override
  protected Optional<String> source() {
    return tabled ? Optional.of(new File(traces.strip()).getName()) : super.source();
  }

  private Runnable show(
      Job job, TuningAnalysis.Result result, TuningInputs.Plan plan, boolean overlaid) {
    Maps maps = result.maps();
    numbers =
        Scale.dress(
            Images.of(maps),
            Scale.DIRECTION,
            Scale.UNIT,
            Scale.UNIT,
            new Scale(ColorMap.CYCLIC, 0, 180),
            Scale.UNIT,
            Scale.UNIT,
            Scale.magnitude(maps, "response"),
            Scale.UNIT,
            Scale.UNIT);
    responses =
        Scale.dress(
            Images.of(result.responses(), result.responseLabels()::get),
            Scale.signed(result.responses(), "response"));
    table = Images.of(result.summary());
    curves = Images.of(result.curves());
    trials_read = Images.of(result.trials());
    return () -> {
      String name = FileNames.stem(source().orElseThrow());
      double significance = plan.settings().significance();
      Calibration clock = job.movie().calibration();
      ImagePlus plots =
          CellPictures.of(name, result.cells(), significance, clock.timeStep(), clock.timeUnit());
      // Traces have no map, so their plots are the picture.
      picture =
          result
              .image()
              .map(mean -> TuningMap.of(name, result, mean, significance, plan.regions()))
              .orElse(plots);
      cells = tabled ? null : plots;
      if (overlaid) {
        TuningMap.draw(overlay(job.monitor()), job.movie(), maps, significance);
      }
    };
  }
}
