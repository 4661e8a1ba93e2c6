package lobula.settings;

import lobula.analysis.experiment.NetworkSettings;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.model.collator.Tuning;
import lobula.model.collator.UnitLattice;
import lobula.movie.UsageException;

/** Reads the options of the T5 network, and the settings of the experiments on it. */
public final class NetworkOptions {
  /** The paper's units in each array: for curves, and for maps. */
  private static final int FEW_UNITS = 73;

  private static final int MANY_UNITS = 701;

  private NetworkOptions() {}

  public static NetworkSettings read(Options options) {
    NetworkSettings.Experiment experiment =
        options.choice("experiment", NetworkSettings.Experiment.class);
    FlowField.Kind usual = FlowField.Kind.CLOCKWISE;
    if (experiment == NetworkSettings.Experiment.TUNING) {
      return new NetworkSettings(
          experiment,
          new Network(Tuning.B, 4, 90, Network.Wiring.SECTOR),
          UnitLattice.near(FEW_UNITS),
          usual,
          usual.field(),
          usual,
          usual.field());
    }
    boolean activity = experiment == NetworkSettings.Experiment.ACTIVITY;
    boolean matrices = experiment == NetworkSettings.Experiment.MATRICES;
    boolean overRate = experiment == NetworkSettings.Experiment.RATE;
    FlowField.Kind collator = options.choice("collator", FlowField.Kind.class);
    FlowField wanted =
        field(options, collator, "collator_angle")
            .at(options.number("center_x", -10, 10), options.number("center_y", -10, 10));
    Network network = network(options, wanted.centerX() != 0 || wanted.centerY() != 0);
    if (matrices && network.wiring() == Network.Wiring.SECTOR) {
      options.idle("tuning");
    }
    UnitLattice lattice = lattice(options, activity || matrices ? MANY_UNITS : FEW_UNITS);
    FlowField.Kind flow =
        activity || overRate ? options.choice("flow", FlowField.Kind.class) : usual;
    double position =
        matrices || experiment == NetworkSettings.Experiment.POSITION
            ? 0
            : options.number("position", -100, 100);
    double rate = matrices || overRate ? 1 : options.number("rate", 0, 1000);
    return new NetworkSettings(
        experiment,
        network,
        lattice,
        collator,
        wanted,
        flow,
        field(options, flow, "spiral_angle").at(position, 0).withRate(rate));
  }

  static Network network(Options options, boolean offCenter) {
    Tuning tuning = options.choice("tuning", Tuning.class);
    int arrays = options.whole("arrays", 3, 4);
    Network.Wiring wiring =
        options
            .derive("matrix", offCenter ? "excitatory" : "sector")
            .choice("matrix", Network.Wiring.class);
    if (wiring == Network.Wiring.EXCITATORY_INHIBITORY && !tuning.inhibits()) {
      throw new UsageException(
          "Tuning "
              + tuning
              + " is never negative, so it marks no region for inhibition. Use tuning B or D, or"
              + " matrix=excitatory.");
    }
    return new Network(
        tuning,
        arrays,
        wiring == Network.Wiring.SECTOR
            ? options.derive("sector", Integer.toString(360 / arrays)).number("sector", 5, 360)
            : 360,
        wiring);
  }

  /** {@code angle} is the option that holds a spiral's. */
  private static FlowField field(Options options, FlowField.Kind kind, String angle) {
    return kind == FlowField.Kind.SPIRAL
        ? FlowField.spiral(options.number(angle, -360, 360))
        : kind.field();
  }

  private static UnitLattice lattice(Options options, int usual) {
    int units = options.derive("units", Integer.toString(usual)).whole("units", 5, 20_000);
    UnitLattice lattice = UnitLattice.near(units);
    if (lattice.count() != units) {
      options.note(
          "Each array has "
              + lattice.count()
              + " units, the nearest number that fills a disc evenly.");
    }
    return lattice;
  }
}
