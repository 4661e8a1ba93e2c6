package lobula.command;

import lobula.engine.stream.Monitor;
import lobula.movie.Movie;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.PatternOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Generates the stimuli that tell motion detectors apart. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Pattern Stimulus",
    description =
        "Generates phi and reverse-phi motion, two flashes, gliders, ternary noise, random dots, a"
            + " plaid or a looming disc.",
    attrs = {
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "picture"),
      @Attr(
          name = Declaration.BASIC,
          value = "pattern direction step update_rate parity coherence contrast frames")
    })
public final class PatternStimulus extends StimulusCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Pattern",
      description =
          "Phi's stripes jump a step at each update, and reverse-phi's also flip their contrast."
              + " two-flashes shows neighboring bars in turn. Gliders and ternary noise are random"
              + " bars with one correlation in space and time.",
      choices = {
        "phi",
        "reverse-phi",
        "two-flashes",
        "two-point-glider",
        "converging-glider",
        "diverging-glider",
        "ternary-noise",
        "random-dots",
        "plaid",
        "looming"
      })
  String pattern = "phi";

  @Parameter(
      required = false,
      persist = false,
      label = "Direction (deg)",
      description =
          "Direction of motion, counterclockwise from rightward: 90 is up. Bars lie across it.")
  String direction = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Step (px, deg)",
      description =
          "How far the pattern jumps at an update, and the width of a flash or a random bar. Match"
              + " it to the detectors' spacing.")
  String step = "2px";

  @Parameter(
      required = false,
      persist = false,
      label = "Update rate (Hz)",
      description =
          "How often the pattern changes, whatever the frame rate. The flashes last one update"
              + " each, after a blank one. Auto is 20 Hz, or every frame if that is slower.")
  String update_rate = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Parity",
      description =
          "The sign of the correlation in gliders and ternary noise, or of the second flash"
              + " relative to the first.",
      choices = {"1", "-1"})
  String parity = "1";

  @Parameter(
      required = false,
      persist = false,
      label = "Polarity",
      description =
          "Whether stripes, flashes, dots and the disc are lighter (on) or darker (off) than the"
              + " mean. Auto is on, but off for looming.",
      choices = {AUTO, "on", "off"})
  String polarity = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Parts",
      description = "Shows both flashes or both gratings of a plaid, or one alone.",
      choices = {"both", "first", "second"})
  String parts = "both";

  @Parameter(
      required = false,
      persist = false,
      label = "Stripe width (px, deg)",
      description =
          "Of phi's stripes and of the gaps between them, in whole steps. Auto is four steps.")
  String bar_width = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Coherence (0 to 1)",
      description = "The chance that a dot steps at an update. Otherwise it lands anywhere.")
  String coherence = "1";

  @Parameter(
      required = false,
      persist = false,
      label = "Dots",
      description = "How many there are. Auto covers 8% of the screen.")
  String dots = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Dot size (px, deg)",
      description = "The side of each square dot. Auto is the step.")
  String dot_size = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Plaid angle (deg)",
      description =
          "Between the directions of the two gratings, which lie on either side of the plaid's"
              + " own.")
  String plaid_angle = "120";

  @Parameter(
      required = false,
      persist = false,
      label = "Plaid wavelength (px, deg)",
      description = "Of each grating. Each has half of the contrast.")
  String wavelength = "32px";

  @Parameter(
      required = false,
      persist = false,
      label = "Plaid frequency (Hz)",
      description = "Cycles of each grating that pass a point, in Hz or cycles/frame.")
  String temporal_frequency = "0.02cycles/frame";

  @Parameter(
      required = false,
      persist = false,
      label = "Looming l/v (ms)",
      description =
          "The disc's radius over its speed of approach. Without pixels_per_degree, the screen"
              + " spans 120 degrees.")
  String size_to_speed = "100ms";

  @Parameter(
      required = false,
      persist = false,
      label = "Collision time (s, frames)",
      description = "When the disc would hit. Auto is the end of the movie.")
  String collision = AUTO;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    Movie movie = PatternOptions.read(options).movie();
    return () -> show(pattern, movie);
  }
}
