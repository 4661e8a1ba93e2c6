package lobula.model.collator;

import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;

/**
 * The positions of an array's units in the unit disc: the lattice points strictly inside a circle,
 * and its four ends on the axes. A radius of 5 steps gives 73 units, and 15 give 701.
 */
public record UnitLattice(int radiusSquared) {
  /** The lattice whose number of units is nearest to {@code units}. */
  public static UnitLattice near(int units) {
    int guess = (int) Math.round(units / Math.PI);
    int reach = 2 * (int) Math.sqrt(guess) + 2;
    // Among equals, a whole radius is the paper's.
    return IntStream.rangeClosed(Math.max(1, guess - reach), guess + reach)
        .mapToObj(UnitLattice::new)
        .min(
            Comparator.<UnitLattice>comparingInt(lattice -> Math.abs(lattice.count() - units))
                .thenComparing(
                    lattice -> lattice.steps() * lattice.steps() != lattice.radiusSquared))
        .orElseThrow();
  }

  private int steps() {
    return (int) Math.sqrt(radiusSquared);
  }

  private boolean holds(long i, long j) {
    return i * i + j * j < radiusSquared || (i * j == 0 && i * i + j * j == radiusSquared);
  }

  public int count() {
    int count = 0;
    for (int i = -steps(); i <= steps(); i++) {
      for (int j = -steps(); j <= steps(); j++) {
        count += holds(i, j) ? 1 : 0;
      }
    }
    return count;
  }

  public double sum(DoubleBinaryOperator unit) {
    double radius = Math.sqrt(radiusSquared);
    double sum = 0;
    for (int i = -steps(); i <= steps(); i++) {
      for (int j = -steps(); j <= steps(); j++) {
        sum += holds(i, j) ? unit.applyAsDouble(i / radius, j / radius) : 0;
      }
    }
    return sum;
  }

  /** A value for each unit, and NaN outside the field. */
  public Surface map(String name, DoubleBinaryOperator unit) {
    double radius = Math.sqrt(radiusSquared);
    Function<String, Sweep> axis =
        label -> Sweep.linear(label, "radii", -steps() / radius, steps() / radius, 2 * steps() + 1);
    return Surface.of(
        name,
        axis.apply("x"),
        axis.apply("y"),
        (x, y) ->
            holds(Math.round(x * radius), Math.round(y * radius))
                ? unit.applyAsDouble(x, y)
                : Double.NaN);
  }
}
