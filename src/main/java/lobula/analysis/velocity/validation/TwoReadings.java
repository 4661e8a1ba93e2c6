package lobula.analysis.velocity.validation;

import lobula.analysis.velocity.field.VectorField;

/** Where a movie can be read in two ways that disagree: how much of it, and the two mean speeds. */
public final class TwoReadings {
  private long cells;
  private long disputed;
  private double first;
  private double second;

  /** Adds one block's cells, of which those in {@code where} are disputed. */
  public void add(boolean[] where, VectorField one, VectorField other) {
    cells += where.length;
    for (int cell = 0; cell < where.length; cell++) {
      if (where[cell]) {
        disputed++;
        first += one.length(cell);
        second += other.length(cell);
      }
    }
  }

  public double share() {
    return (double) disputed / Math.max(1, cells);
  }

  /** In pixels per frame. */
  public double first() {
    return first / disputed;
  }

  public double second() {
    return second / disputed;
  }
}
