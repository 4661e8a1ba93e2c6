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
import lobula.movie.Keys;

/** The paper's analytical network, run on flow fields. */
public final class NetworkModel {
  private static final List<FlowField.Kind> FLOWS = List.of(FlowField.Kind.values()).subList(0, 5);
  private static final Sweep POSITIONS = Sweep.linear("position", "radii", -3, 3, 61);
  private static final Sweep TYPES = Sweep.linear("type", "deg", -180, 180, 37);
  private static final Sweep RATES =
      new Sweep("rate", "relative to the paper's", 0.1, 10, 41, true);
  private static final Sweep DIRECTIONS = Sweep.linear("direction", "deg", -180, 180, 73);
  private static final Sweep SPEEDS = Sweep.linear("speed", "relative to the best", 0, 4, 81);

  /** Curves to plot together, and surfaces to draw one by one. Either may be empty. */
  public record Result(String title, List<Surface> curves, List<Surface> surfaces) {}

  private final NetworkSettings settings;
  private final Monitor monitor;
  private final Network network;
  private final UnitLattice lattice;
  private final FlowField wanted;

  private NetworkModel(NetworkSettings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
    network = settings.network();
    lattice = settings.lattice();
    wanted = settings.wanted();
  }

  public static Result run(NetworkSettings settings, Monitor monitor) {
    NetworkModel model = new NetworkModel(settings, monitor);
    return switch (settings.experiment()) {
      case POSITION -> model.position();
      case TYPE -> model.type();
      case RATE -> model.rate();
      case ACTIVITY -> model.activity();
      case MATRICES -> model.matrices();
      case TUNING -> tunings();
    };
  }

  private Result position() {
    double rate = settings.shown().rate();
    return new Result(
        title(),
        eachFlow(POSITIONS, (flow, position) -> flow.at(position, 0).withRate(rate)),
        List.of());
  }

  private Result type() {
    double rate = settings.shown().rate();
    double here = settings.shown().centerX();
    DoubleBinaryOperator response =
        (type, position) -> response(FlowField.spiral(type).at(position, 0).withRate(rate));
    return new Result(
        title(),
        List.of(Surface.curve("response", TYPES, type -> response.applyAsDouble(type, here))),
        List.of(Surface.of("response", TYPES, POSITIONS, response)));
  }

  private Result rate() {
    double here = settings.shown().centerX();
    FlowField shown = settings.shown();
    return new Result(
        title(),
        eachFlow(RATES, (flow, rate) -> flow.at(here, 0).withRate(rate)),
        List.of(
            Surface.of(
                Keys.of(settings.flow()),
                POSITIONS,
                RATES,
                (position, rate) -> response(shown.at(position, 0).withRate(rate)))));
  }

  private Result activity() {
    FlowField flow = settings.shown();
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
        "tuning " + network.tuning() + ", flow at " + Decimal.format(flow.centerX()),
        List.of(),
        maps);
  }

  private Result matrices() {
    return new Result(
        Keys.of(network.wiring()),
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
                    Keys.of(kind), sweep, value -> response(vary.apply(kind.field(), value))))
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

  private String title() {
    return (network.wiring() == Network.Wiring.SECTOR && network.sector() == 360
            ? "one-to-one matrix"
            : Keys.of(settings.collator()) + " collator")
        + ", tuning "
        + network.tuning();
  }
}
