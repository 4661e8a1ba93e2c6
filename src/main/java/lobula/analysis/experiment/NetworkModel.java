package lobula.analysis.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.engine.stream.Monitor;
import lobula.model.collator.EdgeCorrelator;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.model.collator.Tuning;
import lobula.model.collator.UnitLattice;
import lobula.movie.Decimal;
import lobula.settings.Options;

/** The paper's analytical network, run on flow fields. */
public final class NetworkModel {
  private static final List<FlowField.Kind> FLOWS = List.of(FlowField.Kind.values()).subList(0, 5);
  private static final Sweep POSITIONS = Sweep.linear("position", "radii", -3, 3, 61);
  private static final Sweep TYPES = Sweep.linear("type", "deg", -180, 180, 37);
  private static final Sweep RATES =
      new Sweep("rate", "relative to the paper's", 0.1, 10, 41, true);
  private static final Sweep DIRECTIONS = Sweep.linear("direction", "deg", -180, 180, 73);
  private static final Sweep SPEEDS = Sweep.linear("speed", "relative to the best", 0, 4, 81);

  public enum Experiment {
    POSITION,
    TYPE,
    RATE,
    ACTIVITY,
    MATRICES,
    TUNING
  }

  /** Curves to plot together, and surfaces to draw one by one. Either may be empty. */
  public record Result(String title, List<Surface> curves, List<Surface> surfaces) {}

  private final Options options;
  private final Monitor monitor;
  private final Network network;
  private final UnitLattice lattice;
  private final FlowField wanted;

  private NetworkModel(Options options, Monitor monitor, int usualUnits) {
    this.options = options;
    this.monitor = monitor;
    wanted =
        FlowField.read(options, "collator", "collator_angle")
            .at(options.number("center_x", -10, 10), options.number("center_y", -10, 10));
    network = Network.read(options, wanted.centerX() != 0 || wanted.centerY() != 0);
    int units = options.derive("units", Integer.toString(usualUnits)).whole("units", 5, 20_000);
    lattice = UnitLattice.near(units);
    if (lattice.count() != units) {
      monitor.note(
          "Each array has "
              + lattice.count()
              + " units, the nearest number that fills a disc evenly.");
    }
  }

  /** The options' fixed defaults are those of {@code collator-model}, and must be given. */
  public static Result run(Options options, Monitor monitor) {
    return switch (options.choice("experiment", Experiment.class)) {
      case POSITION -> new NetworkModel(options, monitor, 73).position();
      case TYPE -> new NetworkModel(options, monitor, 73).type();
      case RATE -> new NetworkModel(options, monitor, 73).rate();
      case ACTIVITY -> new NetworkModel(options, monitor, 701).activity();
      case MATRICES -> new NetworkModel(options, monitor, 701).matrices();
      case TUNING -> tunings();
    };
  }

  private Result position() {
    double rate = readRate();
    return new Result(
        title(),
        eachFlow(POSITIONS, (flow, position) -> flow.at(position, 0).withRate(rate)),
        List.of());
  }

  private Result type() {
    double rate = readRate();
    double here = readPosition();
    DoubleBinaryOperator response =
        (type, position) -> response(FlowField.spiral(type).at(position, 0).withRate(rate));
    return new Result(
        title(),
        List.of(Surface.curve("response", TYPES, type -> response.applyAsDouble(type, here))),
        List.of(Surface.of("response", TYPES, POSITIONS, response)));
  }

  private Result rate() {
    double here = readPosition();
    FlowField shown = FlowField.read(options, "flow", "spiral_angle");
    return new Result(
        title(),
        eachFlow(RATES, (flow, rate) -> flow.at(here, 0).withRate(rate)),
        List.of(
            Surface.of(
                options.text("flow"),
                POSITIONS,
                RATES,
                (position, rate) -> response(shown.at(position, 0).withRate(rate)))));
  }

  private Result activity() {
    FlowField flow =
        FlowField.read(options, "flow", "spiral_angle").at(readPosition(), 0).withRate(readRate());
    List<Surface> maps = new ArrayList<>();
    for (boolean wired : List.of(false, true)) {
      String level = wired ? "postsynaptic " : "presynaptic ";
      IntFunction<DoubleBinaryOperator> array =
          a ->
              (x, y) ->
                  (wired ? network.weight(wanted, a, x, y) : 1)
                      * flow.response(network.tuning(), network.preferred(a), x, y);
      maps.addAll(eachArray(level, array));
      maps.add(
          lattice.map(
              level + "sum",
              (x, y) ->
                  IntStream.range(0, network.arrays())
                      .mapToDouble(a -> array.apply(a).applyAsDouble(x, y))
                      .sum()));
    }
    return new Result(
        "tuning " + network.tuning() + ", flow at " + options.text("position"), List.of(), maps);
  }

  private Result matrices() {
    return new Result(
        options.text("matrix"),
        List.of(),
        eachArray("array ", array -> (x, y) -> network.weight(wanted, array, x, y)));
  }

  /**
   * Every surface is scaled to a peak-to-peak amplitude of 1, as the analytical ones are anyway.
   */
  private static Result tunings() {
    List<Surface> curves = new ArrayList<>();
    List<Surface> surfaces = new ArrayList<>();
    for (Tuning tuning : Tuning.values()) {
      curves.add(
          Surface.curve(
              tuning.name(),
              DIRECTIONS,
              degrees -> tuning.gain(Math.cos(Math.toRadians(degrees)))));
      surfaces.add(
          Surface.of(
              tuning.name(),
              DIRECTIONS,
              SPEEDS,
              (degrees, speed) ->
                  tuning.gain(Math.cos(Math.toRadians(degrees)))
                      * Tuning.speedGain(speed / Tuning.K)));
    }
    for (int inputs : List.of(2, 3)) {
      double best = EdgeCorrelator.bestSpeed(inputs);
      double range = 2 * EdgeCorrelator.response(inputs, 0, best);
      surfaces.add(
          Surface.of(
              inputs == 2 ? "two inputs" : "three inputs",
              DIRECTIONS,
              SPEEDS,
              (degrees, speed) -> EdgeCorrelator.response(inputs, degrees, speed * best) / range));
    }
    return new Result("small-field tuning", curves, surfaces);
  }

  private List<Surface> eachFlow(Sweep sweep, BiFunction<FlowField, Double, FlowField> vary) {
    return FLOWS.stream()
        .map(
            kind ->
                Surface.curve(
                    Options.key(kind), sweep, value -> response(vary.apply(kind.field(), value))))
        .toList();
  }

  private List<Surface> eachArray(String prefix, IntFunction<DoubleBinaryOperator> array) {
    return IntStream.range(0, network.arrays())
        .mapToObj(a -> lattice.map(prefix + Decimal.format(network.preferred(a)), array.apply(a)))
        .toList();
  }

  private double response(FlowField flow) {
    monitor.progress(1);
    return IntStream.range(0, network.arrays())
        .mapToDouble(
            array ->
                lattice.sum(
                    (x, y) ->
                        network.weight(wanted, array, x, y)
                            * flow.response(network.tuning(), network.preferred(array), x, y)))
        .sum();
  }

  private double readPosition() {
    return options.number("position", -100, 100);
  }

  private double readRate() {
    return options.number("rate", 0, 1000);
  }

  private String title() {
    return (network.wiring() == Network.Wiring.SECTOR && network.sector() == 360
            ? "one-to-one matrix"
            : options.text("collator") + " collator")
        + ", tuning "
        + network.tuning();
  }
}
