package lobula.command;

import ij.ImagePlus;
import java.util.List;
import lobula.analysis.experiment.NetworkModel;
import lobula.analysis.experiment.NetworkSettings;
import lobula.engine.store.Surface;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.picture.SurfacePictures;
import lobula.run.Declaration;
import lobula.settings.NetworkOptions;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The analytical T5 network of Douglass &amp; Strausfeld (2000), on flow fields. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Collator Model",
    description =
        "Runs the T5 network of Douglass and Strausfeld (2000) on ideal flow fields, without a"
            + " movie.",
    attrs = {@Attr(name = Declaration.BASIC, value = "experiment tuning collator flow position")})
public final class CollatorModel extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Experiment",
      description =
          "position, type and rate sweep that property of the flow. activity maps each array before"
              + " and after the matrix, matrices shows the matrix, and tuning the small-field"
              + " units.",
      choices = {"position", "type", "rate", "activity", "matrices", "tuning"})
  String experiment = "position";

  @Parameter(
      required = false,
      persist = false,
      label = Shared.TUNING_LABEL,
      description = Shared.TUNING_HELP,
      choices = {"A", "B", "C", "D"})
  String tuning = Shared.TUNING;

  @Parameter(
      required = false,
      persist = false,
      label = "Collator prefers",
      description = "The flow that the matrix is made for.",
      choices = {"clockwise", "counterclockwise", "expansion", "contraction", "spiral"})
  String collator = "clockwise";

  @Parameter(
      required = false,
      persist = false,
      label = "Flow",
      description =
          "The flow shown in the activity maps and in the surface over position and rate.",
      choices = {
        "clockwise",
        "counterclockwise",
        "expansion",
        "contraction",
        "rightward",
        "leftward",
        "upward",
        "downward",
        "spiral"
      })
  String flow = "clockwise";

  @Parameter(
      required = false,
      persist = false,
      label = "Flow position (radii)",
      description =
          "How far right of the field's center the flow's center lies, where position is not"
              + " swept.")
  String position = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Flow rate (relative)",
      description =
          "The flow's rate, where it is not swept. At 1, the paper's, the best speed lies at 0.56"
              + " radii.")
  String rate = "1";

  @Parameter(
      required = false,
      persist = false,
      label = "Flow's spiral angle (deg)",
      description = "The type of a spiral flow: 0 expands and 90 turns counterclockwise.")
  String spiral_angle = "45";

  @Parameter(
      required = false,
      persist = false,
      label = "Collator's spiral angle (deg)",
      description = "The type that a spiral collator prefers.")
  String collator_angle = "45";

  @Parameter(
      required = false,
      persist = false,
      label = "Units in each array",
      description = "The nearest number that fills a disc is used. Auto is 73, or 701 for maps.")
  String units = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.ARRAYS_LABEL,
      description = Shared.ARRAYS_HELP,
      choices = {"3", "4"})
  String arrays = Shared.ARRAYS;

  @Parameter(
      required = false,
      persist = false,
      label = "Sector width (deg)",
      description = "360 is the one-to-one matrix. Auto is 360 over the number of arrays.")
  String sector = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Preferred center x (radii)",
      description = "Where the flow that the collator prefers has its center, to the right.")
  String center_x = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Preferred center y (radii)",
      description = "The same, upward.")
  String center_y = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Matrix",
      description =
          "The kind of innervation matrix. Auto is sector for a centered collator, and otherwise"
              + " excitatory.",
      choices = {AUTO, "sector", "excitatory", "excitatory-inhibitory"})
  String matrix = AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Plot")
  @Nullable ImagePlus plot;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    NetworkSettings settings = NetworkOptions.read(options);
    String measure =
        settings.experiment() == NetworkSettings.Experiment.MATRICES ? "weight" : "response";
    return () -> show(NetworkModel.run(settings, monitor), measure);
  }

  private Runnable show(NetworkModel.Result result, String measure) {
    List<Surface> curves = result.curves();
    List<Surface> surfaces = result.surfaces();
    numbers = SurfacePictures.numbers(surfaces.isEmpty() ? curves : surfaces);
    table = Images.of(Surface.table(curves.isEmpty() ? surfaces : curves));
    return () -> {
      ImagePlus lines =
          curves.isEmpty() ? null : SurfacePictures.lines(result.title(), curves, "response");
      picture =
          surfaces.isEmpty()
              ? lines
              : SurfacePictures.panels(result.title(), surfaces, measure, !curves.isEmpty());
      plot = surfaces.isEmpty() ? null : lines;
    };
  }
}
