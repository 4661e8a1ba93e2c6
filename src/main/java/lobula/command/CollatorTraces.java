package lobula.command;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.collator.TraceAnalysis;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.image.Images;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.picture.CollatorPictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Analyses;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Rotation, expansion and translation over time, and the beats in them. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Collator Traces",
    description =
        "Traces rotation, expansion and translation over time in the image or each ROI, and lists"
            + " the beats of a contracting tissue.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "input frame_interval roi beat_trace"),
      @Attr(name = Declaration.OMIT, value = "window pool" + ViewCommand.MAP)
    })
public final class CollatorTraces extends CollatorCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Find beats in",
      description =
          "The trace that must show the beats, and gives their time and amplitude. Auto takes any"
              + " motion to and fro, and times it by contraction, unless rotation or translation"
              + " varies far more.",
      choices = {
        AUTO,
        "contraction",
        "expansion",
        "clockwise",
        "counterclockwise",
        "rightward",
        "leftward",
        "upward",
        "downward",
        "spiral",
        "custom"
      })
  String beat_trace = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Spiral angle (deg)",
      description =
          "Adds a trace, spiral, for flow at this angle from straight outward: 0 expands and 90"
              + " turns counterclockwise.")
  String spiral_angle = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Center x (px, um)",
      description = "Column of the center of motion. Auto is the field's own center.")
  String center_x = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Center y (px, um)",
      description = "Row of the center of motion, from the top. Auto is the field's own center.")
  String center_y = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Matrix",
      description =
          "sector takes a sector of each array. excitatory takes where the array answers the wanted"
              + " flow strongly, and excitatory-inhibitory also subtracts where it is strongly"
              + " negative. Auto is excitatory if a center is given.",
      choices = {AUTO, "sector", "excitatory", "excitatory-inhibitory"})
  String matrix = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Own matrix (file or window)",
      description =
          "Adds a trace, custom, weighted by your own stack: one slice for each array,"
              + " counterclockwise from the one that prefers rightward, stretched over the field's"
              + " bounding box.",
      style = "open")
  String matrix_image = AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Table of beats")
  @Nullable ResultsTable beats;

  @Parameter(type = ItemIO.OUTPUT, label = "Summary table")
  @Nullable ResultsTable summary;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    List<Region> rois = rois(options);
    Function<Job, TraceAnalysis.Result> analysis =
        Analyses.collatorTraces(options, movie, rois, name -> MovieFiles.planes(name, monitor));
    return job -> show(analysis.apply(job));
  }

  private Runnable show(TraceAnalysis.Result result) {
    Traces traces = result.traces();
    numbers = Scale.dressSigned(traces.maps());
    table = Images.of(result.table());
    beats = result.beats().table().size() == 0 ? null : Images.of(result.beats().table());
    summary = Images.of(result.summary());
    return () -> picture = CollatorPictures.traces(name(), result);
  }
}
