package lobula.command;

import lobula.movie.Internal;
import org.scijava.plugin.Parameter;

/** The options of the temporal filters and the detector. */
@Internal
public abstract class PathwayCommand extends OpticsCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Detector",
      description =
          "reichardt is the classic correlator. two-quadrant, barlow-levick, three-arm and"
              + " conductance have ON and OFF pathways, as T4 and T5 cells do. kirschfeld has no"
              + " subtraction, and cascade correlates nondirectional units. Auto is reichardt, or"
              + " two-quadrant for drosophila.",
      choices = {
        AUTO,
        "reichardt",
        "two-quadrant",
        "barlow-levick",
        "three-arm",
        "conductance",
        "motion-energy",
        "kirschfeld",
        "cascade"
      })
  String detector = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Polarity",
      description =
          "For a detector with ON and OFF pathways: on is the T4 cell, off the T5 cell, and both"
              + " their sum.",
      choices = {"both", "on", "off"})
  String polarity = "both";

  @Parameter(
      required = false,
      persist = false,
      label = "Delay tau (frames, ms)",
      description =
          "Time constant of the low-pass that delays an input, such as 2frames or 50ms. Longer"
              + " suits slower motion. Auto follows the preset; with a published one, conductance"
              + " has 150 ms and motion-energy 10 ms.")
  String tau = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Second delay (frames, ms)",
      description =
          "Time constant behind the detector's second input; for kirschfeld, that of its high-pass."
              + " Auto is tau.")
  String tau2 = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "High-pass (frames, ms, off)",
      description =
          "Time constant of the high-pass that removes what stands still, or off. Auto follows the"
              + " preset.")
  String high_pass = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Sustained share dc (0 to 1)",
      description =
          "Share of the intensity that bypasses the high-pass. Auto is 0.1 for drosophila, and"
              + " otherwise 0.")
  String dc = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Mean retained (0 to 1)",
      description =
          "Share of each pixel's mean over time that reaches the detector. Auto is 1/14 for"
              + " egelhaaf; otherwise 0 with the high-pass and 1 without. Other values read the"
              + " movie twice.")
  String mean_retained = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Saturation level",
      description =
          "Level at which the filtered inputs saturate, in the units of the (normalized) intensity."
              + " A small one makes responses independent of contrast.")
  String saturation = "off";

  @Parameter(
      required = false,
      persist = false,
      label = "Divisive normalization",
      description =
          "Divides the direct and the delayed signal by their mean size over 11 x 11 spacings, so"
              + " that contrast matters little and a busy surround suppresses.",
      choices = {"no", "yes"})
  String divisive_normalization = "no";

  @Parameter(
      required = false,
      persist = false,
      label = "Gain g (0 to 1)",
      description =
          "Weight of the subtracted subunit: 1 is a balanced detector, and 0.89 the fly's. Auto"
              + " follows the preset, and is 0 for kirschfeld.")
  String gain = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Settling time (frames, ms)",
      description =
          "Time at the start that is left out of means. Auto is two delays; for egelhaaf and"
              + " higgins it is ten time constants, up to half the movie.")
  String settle = AUTO;

  PathwayCommand() {}
}
