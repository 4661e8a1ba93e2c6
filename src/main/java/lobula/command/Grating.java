package lobula.command;

import static java.util.Objects.requireNonNull;

import ij.measure.ResultsTable;
import java.util.Optional;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.io.image.ShownTrials;
import lobula.model.stimulus.GratingStimulus;
import lobula.model.stimulus.Protocol;
import lobula.picture.ColorMap;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.run.Output;
import lobula.settings.GratingOptions;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Generates gratings, flicker, bars and edges. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Grating",
    description =
        "Generates a drifting or flickering grating, field flicker, a bar or a moving edge, once or"
            + " in a protocol of several directions.",
    attrs = {
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "picture"),
      @Attr(
          name = Declaration.BASIC,
          value = "pattern waveform direction wavelength temporal_frequency speed contrast frames")
    })
public final class Grating extends StimulusCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Pattern",
      description =
          "counterphase is a standing grating whose contrast reverses, and bar a single such bar."
              + " An edge leaves light (on) or dark (off) behind it. interleaved has rows that"
              + " drift oppositely.",
      choices = {
        "drifting",
        "counterphase",
        "field-flicker",
        "bar",
        "on-edge",
        "off-edge",
        "interleaved"
      })
  String pattern = "drifting";

  @Parameter(
      required = false,
      persist = false,
      label = "Waveform",
      description = "The grating's profile in space.",
      choices = {"sine", "square"})
  String waveform = "sine";

  @Parameter(
      required = false,
      persist = false,
      label = "Direction (deg)",
      description =
          "Direction of motion, counterclockwise from rightward: 90 is up. Stripes, bars and slits"
              + " lie across it.")
  String direction = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Wavelength (px, deg)",
      description = "Length of one cycle.")
  String wavelength = "32px";

  @Parameter(
      required = false,
      persist = false,
      label = "Temporal frequency (Hz)",
      description =
          "Cycles that pass a point, or of the flicker, in Hz or cycles/frame. Give this or the"
              + " speed.")
  String temporal_frequency = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Speed (px/frame, deg/s)",
      description =
          "Any length per any time; a bare number is in px/frame. Auto follows the temporal"
              + " frequency, or else is 1 px/frame.")
  String speed = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Phase (deg)",
      description = "The grating's phase at the image's center in the first frame.")
  String phase = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Flicker modulation",
      description = "How the contrast of flicker and bars reverses.",
      choices = {"sine", "abrupt"})
  String modulation = "sine";

  @Parameter(
      required = false,
      persist = false,
      label = Shared.BAR_WIDTH_LABEL,
      description = Shared.BAR_WIDTH_HELP)
  String bar_width = Shared.BAR_WIDTH;

  @Parameter(
      required = false,
      persist = false,
      label = "Row height (px, deg)",
      description = "Height of each interleaved row.")
  String row_height = "1px";

  @Parameter(
      required = false,
      persist = false,
      label = "Aperture",
      description = "A centered opening, outside which the intensity is the mean.",
      choices = {"none", "slit", "round"})
  String aperture = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Aperture size (px, deg)",
      description =
          "Width of the slit or diameter of the circle. Auto is an eighth of the wavelength for a"
              + " slit, and 80% of the image for a circle.")
  String aperture_size = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Sequence",
      description =
          "Moves throughout, or in four equal parts: still, against the direction, still, and along"
              + " it.",
      choices = {"steady", "still-null-still-preferred"})
  String sequence = "steady";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: directions",
      description =
          "Shows the pattern in several directions in turn, and gives the table of those trials: a"
              + " number of evenly spaced ones, such as 8, or a list such as 0,90,180,270.")
  String directions = "none";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: repeats",
      description = "How often each direction is shown.")
  String repeats = "5";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: blanks",
      description = "Trials of a gray screen in each repeat.")
  String blanks = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: duration (s, frames)",
      description = "How long each trial lasts.")
  String duration = "2s";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: gap (s, frames)",
      description = "The gray screen before each trial, and after the last.")
  String gap = "3s";

  @Parameter(
      required = false,
      persist = false,
      label = "Protocol: order",
      description = "shuffled gives each repeat its own order, by the seed.",
      choices = {"shuffled", "fixed"})
  String order = "shuffled";

  @Parameter(type = ItemIO.OUTPUT, label = "Trials, of a protocol", style = Output.ASKED_FOR)
  @Nullable ResultsTable trials;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    GratingStimulus stimulus = GratingOptions.read(options);
    Optional<Protocol> protocol = GratingOptions.protocol(options);
    return () ->
        protocol.isEmpty() ? show("grating", stimulus.movie()) : show(protocol.get(), stimulus);
  }

  private Runnable show(Protocol protocol, GratingStimulus stimulus) {
    // The few frames that would set the range may all be gray.
    Runnable draw =
        show(
            "grating",
            protocol.movie(stimulus),
            Scale.of(
                ColorMap.GRAY,
                stimulus.mean() * (1 - stimulus.contrast()),
                stimulus.mean() * (1 + stimulus.contrast())));
    trials = Images.of(protocol.table(stimulus.screen().calibration().frameInterval()));
    ShownTrials.attach(trials, requireNonNull(numbers));
    return draw;
  }
}
