package lobula.command;

import ij.measure.ResultsTable;
import java.util.List;
import lobula.analysis.selfmotion.FieldSettings;
import lobula.analysis.selfmotion.FilterMap;
import lobula.engine.store.Surface;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Table;
import lobula.picture.FieldPictures;
import lobula.picture.Scale;
import lobula.picture.SurfacePictures;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.SelfMotionOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The preferred directions and weights of a matched filter (Franz &amp; Krapp 2000). */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Response Field",
    description =
        "Maps the preferred directions and weights of a VS or Hx cell, or of any matched filter for"
            + " rotation or translation.",
    attrs = {@Attr(name = Declaration.BASIC, value = "cell eye range")})
public final class ResponseField extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Cell",
      description =
          "A cell that Franz and Krapp (2000) describe, over its own eye's field, or a custom"
              + " filter over the whole sphere. Any option that you set wins.",
      choices = {"VS4", "VS5", "VS6", "VS7", "VS8", "VS9", "Hx", "custom"})
  String cell = "VS6";

  @Parameter(
      required = false,
      persist = false,
      label = "Eye",
      description = "Whose cell it is.",
      choices = {"right", "left"})
  String eye = "right";

  @Parameter(
      required = false,
      persist = false,
      label = "Range",
      description =
          "Whether the detectors' output grows with speed (linear) or has levelled off (plateau)."
              + " Only VS4 and VS8 have linear fits.",
      choices = {"plateau", "linear"})
  String range = "plateau";

  @Parameter(
      required = false,
      persist = false,
      label = "Filter",
      description = "The kind of self-motion that is matched. Auto is the cell's, or rotation.",
      choices = {AUTO, "rotation", "translation"})
  String filter = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Axis azimuth (deg)",
      description =
          "Positive to the right. A custom rotation is right-handed about its axis. Auto is the"
              + " cell's, or straight ahead.")
  String azimuth = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Axis elevation (deg)",
      description = "Positive up. Auto is the cell's, or the horizon.")
  String elevation = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Ground distance beta (0 to 1)",
      description = "The distance straight down relative to the sky's. Auto is the cell's, or 0.5.")
  String beta = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Distance scatter zeta",
      description =
          "How much the scatter of distances counts beside noise. Auto is the cell's, or 2.3.")
  String zeta = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Translation share nu",
      description =
          "How much translation counts beside rotation, in the plateau range. Auto is the cell's,"
              + " or 0.2.")
  String nu = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Step (deg)",
      description = "Spacing of the image and the table.")
  String step = "5";

  @Parameter(
      required = false,
      persist = false,
      label = "Simulated noise",
      description =
          "Adds a table of 51 simulated measurements with this standard deviation, where the peak"
              + " is 1.")
  String noise = "off";

  @Parameter(
      required = false,
      persist = false,
      label = "Seed",
      description = "The same seed gives the same simulated measurements.")
  String seed = "1";

  @Parameter(type = ItemIO.OUTPUT, label = "Table of measurements")
  @Nullable ResultsTable measurements;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    FieldSettings settings = SelfMotionOptions.field(options);
    return () -> show(FilterMap.of(settings));
  }

  private Runnable show(FilterMap field) {
    numbers =
        Scale.dress(
            Images.of(Surface.maps(field.surfaces())),
            field.surfaces().stream()
                .map(
                    surface ->
                        surface.name().equals("direction")
                            ? Scale.DIRECTION
                            : SurfacePictures.scale(List.of(surface)))
                .toArray(Scale[]::new));
    table = Images.of(Surface.table(field.surfaces()));
    Table simulated = field.measurements();
    measurements = simulated == null ? null : Images.of(simulated);
    return () -> picture = FieldPictures.map(field);
  }
}
