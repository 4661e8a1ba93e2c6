package lobula.command;

import lobula.movie.Internal;
import org.scijava.plugin.Parameter;

/** The options of collators that look at a movie. */
@Internal
public abstract class CollatorCommand extends PathwayCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Input",
      description =
          "correlators gives the model's own responses. velocity feeds it Velocity Map's vectors"
              + " instead, so rotation is in degrees per second, expansion in 1/s and translation"
              + " in the image's units.",
      choices = {"correlators", "velocity"})
  String input = "correlators";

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
      label = Shared.ARRAYS_LABEL,
      description = Shared.ARRAYS_HELP,
      choices = {"3", "4"})
  String arrays = Shared.ARRAYS;

  @Parameter(
      required = false,
      persist = false,
      label = "Sector width (deg)",
      description =
          "Width of the sector that a collator takes from each array. Auto is 360 over the number"
              + " of arrays.")
  String sector = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Contrast normalization",
      description =
          "Divides local motion by local contrast, so that one bright patch cannot outweigh the"
              + " rest.",
      choices = {"yes", "no"})
  String contrast_normalization = "yes";

  @Parameter(
      required = false,
      persist = false,
      label = Shared.BACKGROUND_LABEL,
      description = Shared.BACKGROUND_HELP,
      choices = {AUTO, "keep", "remove"})
  String background = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.PAIRS_LABEL,
      description = Shared.PAIRS_HELP,
      choices = {AUTO, "yes", "no"})
  String pairs = AUTO;

  CollatorCommand() {}
}
