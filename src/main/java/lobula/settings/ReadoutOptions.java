package lobula.settings;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import lobula.model.optics.Lattice;
import lobula.model.optics.Optics;
import lobula.model.readout.NondirectionalReadout;
import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Readout;
import lobula.model.readout.Signal;
import lobula.model.readout.Subtraction;
import lobula.movie.Keys;
import lobula.movie.UsageException;

/** Reads the options of the unit behind a signal. A {@link Preset} must have been applied. */
final class ReadoutOptions {
  private enum Synapse {
    LINEAR,
    SYNAPTIC
  }

  private ReadoutOptions() {}

  /** {@code gain} is asked for only if a cell is subtracted. */
  static Readout read(Options options, Signal signal, DoubleSupplier gain) {
    return switch (signal) {
      case HORIZONTAL, VERTICAL ->
          opponent(options, signal, subtraction(options, gain.getAsDouble()));
      case RIGHTWARD, UPWARD -> subunit(options, signal, Subtraction.Subunit.PREFERRED);
      case LEFTWARD, DOWNWARD -> subunit(options, signal, Subtraction.Subunit.OPPOSITE);
      case NONDIRECTIONAL ->
          new NondirectionalReadout(
              DetectorOptions.adaptation(options),
              DetectorOptions.tau(options),
              neighbors(options));
      case INTENSITY ->
          throw new UsageException(
              "signal is intensity, which no detector gives. Choose another, such as horizontal.");
    };
  }

  /** The sampling units before it. */
  static Optics optics(Options options, Readout readout) {
    return OpticsOptions.offLattice(options, readout.hasVertical());
  }

  private static Readout opponent(Options options, Signal signal, Subtraction subtraction) {
    return new OpponentReadout(
        DetectorOptions.detector(options),
        List.of(Signal.VERTICAL, Signal.UPWARD, Signal.DOWNWARD).contains(signal),
        options.whole("inputs", 2, 3),
        subtraction);
  }

  /** Both subunits settle for the longer delay, so that their means cover the same frames. */
  private static Readout subunit(Options options, Signal signal, Subtraction.Subunit subunit) {
    boolean first = subunit == Subtraction.Subunit.PREFERRED;
    if (DetectorKind.read(options).hasTwoDelays()
        && options.has("tau2")
        && (first || options.has("tau"))) {
      options.note(
          (first ? "tau2" : "tau")
              + " has no effect on the "
              + Keys.of(signal)
              + " subunit, but for the time that it gets to settle.");
    }
    return opponent(options, signal, subunit);
  }

  private static Subtraction subtraction(Options options, double gain) {
    return options.choice("subtraction", Synapse.class) == Synapse.SYNAPTIC
        ? new Subtraction.Synapses(gain, options.number("synaptic_scale", 1e-12, 1e12))
        : new Subtraction.Linear(gain);
  }

  /** Their directions, in degrees. */
  private static List<Integer> neighbors(Options options) {
    if (!options.has("neighbors")) {
      boolean hexagonal = options.choice("lattice", Lattice.class) == Lattice.HEXAGONAL;
      options.derive("neighbors", hexagonal ? "6" : options.is("preset", "higgins") ? "2" : "4");
    }
    int count = options.whole("neighbors", 2, 6);
    if (count % 2 != 0) {
      throw new UsageException("neighbors is " + count + ", but must be 2, 4 or 6.");
    }
    int first = count == 2 && OpticsOptions.vertical(options) ? 90 : 0;
    return IntStream.range(0, count).mapToObj(i -> first + i * 360 / count).toList();
  }
}
