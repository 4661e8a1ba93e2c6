package lobula.command;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.io.image.Origin;
import lobula.io.image.Stacks;
import lobula.model.stimulus.FlowMovie;
import lobula.model.stimulus.Texture;
import lobula.movie.UsageException;
import lobula.picture.ColorMap;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.run.Output;
import lobula.settings.Options;
import lobula.settings.StimulusOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Generates a texture under rotation, expansion, a spiral or translation. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Flow Stimulus",
    description =
        "Generates dots, noise or your own still image under rotation, expansion, a spiral or"
            + " translation.",
    attrs = {
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "picture"),
      @Attr(
          name = Declaration.BASIC,
          value = "texture flow rate speed direction oscillation frames true_flow")
    })
public final class FlowStimulus extends StimulusCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Still image",
      description = "What texture=image moves.")
  @Nullable ImagePlus image;

  @Parameter(
      required = false,
      persist = false,
      label = "Texture",
      description = "What moves. image is the current image, or in the shell the input file.",
      choices = {"dots", "noise", "image"})
  String texture = "dots";

  @Parameter(
      required = false,
      persist = false,
      label = "Flow",
      description =
          "The kind of motion. A negative rate makes rotation clockwise, and expansion a"
              + " contraction.",
      choices = {"rotation", "expansion", "spiral", "translation"})
  String flow = "rotation";

  @Parameter(
      required = false,
      persist = false,
      label = "Rate (/frame, /s, deg/s)",
      description =
          "Local speed over distance from the center, such as 0.01/frame, 2/s or 30deg/s.")
  String rate = "0.01/frame";

  @Parameter(
      required = false,
      persist = false,
      label = "Translation speed (px/frame)",
      description = "Speed of a translation: any length per any time.")
  String speed = "1px/frame";

  @Parameter(
      required = false,
      persist = false,
      label = "Translation direction (deg)",
      description = "Direction of a translation, counterclockwise from rightward.")
  String direction = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Oscillation (Hz, off)",
      description = "Makes the flow swing to and fro as a cosine of this frequency.")
  String oscillation = "off";

  @Parameter(
      required = false,
      persist = false,
      label = "Spiral angle (deg)",
      description =
          "A spiral's angle from straight outward: 0 expands, 90 turns counterclockwise, 180"
              + " contracts.")
  String spiral_angle = "45";

  @Parameter(
      required = false,
      persist = false,
      label = "Center x (px)",
      description = "Column of the center of motion. Auto is the middle.")
  String center_x = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Center y (px)",
      description = "Row of the center of motion, from the top. Auto is the middle.")
  String center_y = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Grain sigma (px)",
      description = "Standard deviation of a dot, or of the blur of the noise.")
  String grain = "1.5px";

  @Parameter(
      required = false,
      persist = false,
      label = "Also give the true flow",
      description = "Adds an image of the true velocity, vx and vy, in the movie's units.",
      choices = {"no", "yes"})
  String true_flow = "no";

  @Parameter(type = ItemIO.OUTPUT, label = "True velocity, if asked for", style = Output.ASKED_FOR)
  @Nullable ImagePlus velocity;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    FlowMovie result = StimulusOptions.flow(options, () -> still(monitor));
    boolean withTruth = options.flag("true_flow");
    return () -> show(result, withTruth);
  }

  private Texture still(Monitor monitor) {
    if (image == null) {
      throw new UsageException(
          "texture=image needs a still image. Open one first, or name its file in the shell.");
    }
    return new Texture(Stacks.still(image, monitor));
  }

  private Runnable show(FlowMovie result, boolean withTruth) {
    if (withTruth) {
      Scale range =
          Scale.spanning(ColorMap.DIVERGING, Stream.of(result.vx().plane(0), result.vy().plane(0)));
      double max = Math.max(-range.min(), range.max());
      Scale signed = Scale.of(ColorMap.DIVERGING, -max, max);
      velocity =
          Scale.dress(
              Images.of(List.of("vx", "vy"), List.of(result.vx(), result.vy())), signed, signed);
    }
    return show("flow", result.movie());
  }

  @Override
  protected Optional<String> source() {
    return Optional.ofNullable(image)
        .filter(unused -> texture.equalsIgnoreCase("image"))
        .map(ImagePlus::getTitle);
  }

  @Override
  protected List<Path> files() {
    return image == null ? List.of() : Origin.of(image).files();
  }
}
