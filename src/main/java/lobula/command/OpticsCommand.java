package lobula.command;

import lobula.movie.Internal;
import org.scijava.plugin.Parameter;

/** The options of the sampling units. */
@Internal
public abstract class OpticsCommand extends ViewCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Preset",
      description =
          "Defaults for the pathway; any option that you set wins. generic suits microscopy, and"
              + " the others are published models: fly-bright, fly-dim and drosophila need"
              + " pixels_per_degree, and egelhaaf, higgins and drosophila do not pool.",
      choices = {"generic", "fly-bright", "fly-dim", "egelhaaf", "higgins", "drosophila"})
  String preset = "generic";

  @Parameter(
      required = false,
      persist = false,
      label = "Detector spacing (px, um, deg)",
      description =
          "Distance between a detector's two inputs; it need not be whole. Use at least the"
              + " distance moved in a frame. Auto follows the preset.")
  String spacing = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Center width (px, um, deg)",
      description =
          "Full width at half maximum of a sampling unit's center; 0 is no blur. Auto follows the"
              + " preset.")
  String center_width = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Center height (px, um, deg)",
      description =
          "The same across the detector's axis. Auto is the fly preset's, or else the width.")
  String center_height = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Surround weight (0 to 1)",
      description =
          "Volume of the inhibitory surround relative to the center; 0 is none. Auto follows the"
              + " preset.")
  String surround_weight = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Surround width (px, um, deg)",
      description =
          "Full width at half maximum of the surround. Auto is the fly preset's, or else four times"
              + " the center's.")
  String surround_width = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Surround height (px, um, deg)",
      description =
          "The same across the detector's axis. Auto is the fly preset's, or else the width.")
  String surround_height = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Flanks",
      description =
          "Whether the surround lies along each detector's axis, or all round with the surround's"
              + " width. Auto is axis on a square lattice.",
      choices = {AUTO, "axis", "all-round"})
  String flanks = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Luminance (cd/m2)",
      description =
          "With fly-bright or fly-dim, any light level from 0.01 (fly-dim) to 10 (fly-bright).")
  String luminance = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Lattice",
      description =
          "Detectors lie along two axes on a square lattice, and along three on a hexagonal one.",
      choices = {"square", "hexagonal"})
  String lattice = "square";

  @Parameter(
      required = false,
      persist = false,
      label = "Normalize frames",
      description =
          "yes divides each frame by its mean absolute value, so that bit depth and bleaching drop"
              + " out. fixed divides all by the whole movie's, which leaves edges and flashes true"
              + " and reads the movie twice. Auto follows the preset, with fixed in place of yes"
              + " for the ON, OFF and energy detectors. For a spectrum of intensity auto is no, and"
              + " yes takes out a lamp's flicker.",
      choices = {AUTO, "fixed", "yes", "no"})
  String normalize = AUTO;

  OpticsCommand() {}
}
