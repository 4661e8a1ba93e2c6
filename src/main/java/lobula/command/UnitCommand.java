package lobula.command;

import lobula.movie.Internal;
import org.scijava.plugin.Parameter;

/** The options that choose among the kinds of detector. */
@Internal
public abstract class UnitCommand extends PathwayCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Neighbors",
      description =
          "How many delayed neighbors a nondirectional unit sums. Auto is 6 on a hexagonal lattice,"
              + " 2 for higgins, and otherwise 4.",
      choices = {AUTO, "2", "4", "6"})
  String neighbors = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Axis of two neighbors",
      description = "Where the neighbors lie if there are only two.",
      choices = {"horizontal", "vertical"})
  String axis = "horizontal";

  @Parameter(
      required = false,
      persist = false,
      label = "Detector inputs",
      description = "With 3, two correlators 60 degrees apart share an input and are summed.",
      choices = {"2", "3"})
  String inputs = "2";

  @Parameter(
      required = false,
      persist = false,
      label = "Subtraction",
      description =
          "linear gives P - g Q. synaptic gives a membrane potential in mV, with P exciting and Q"
              + " inhibiting.",
      choices = {"linear", "synaptic"})
  String subtraction = "linear";

  @Parameter(
      required = false,
      persist = false,
      label = "Synaptic scale",
      description =
          "Conductance for each unit of P or Q, where the leak is 20. Larger is less linear.")
  String synaptic_scale = "20";

  UnitCommand() {}
}
