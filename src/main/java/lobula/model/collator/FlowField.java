package lobula.model.collator;

/**
 * A flow over the collator's field, the unit disc with y up. Its local direction is the polar angle
 * about its center plus its type: 0° expands, 90° turns counterclockwise. A uniform flow has the
 * type as its direction, and the best speed times the rate, everywhere.
 */
public record FlowField(boolean uniform, double type, double centerX, double centerY, double rate) {
  /** The named flows, and the collators that prefer them. */
  public enum Kind {
    CLOCKWISE(-90),
    COUNTERCLOCKWISE(90),
    EXPANSION(0),
    CONTRACTION(180),
    RIGHTWARD(0),
    LEFTWARD(180),
    UPWARD(90),
    DOWNWARD(270),
    SPIRAL(Double.NaN);

    public final double type;

    Kind(double type) {
      this.type = type;
    }

    public boolean uniform() {
      return compareTo(RIGHTWARD) >= 0 && this != SPIRAL;
    }

    /** Centered, at the usual rate. */
    public FlowField field() {
      return new FlowField(uniform(), type, 0, 0, 1);
    }
  }

  public static FlowField spiral(double type) {
    return new FlowField(false, type, 0, 0, 1);
  }

  public FlowField at(double x, double y) {
    return new FlowField(uniform, type, x, y, rate);
  }

  public FlowField withRate(double other) {
    return new FlowField(uniform, type, centerX, centerY, other);
  }

  /** What a unit at (x, y) that prefers a direction, in degrees, answers. */
  public double response(Tuning tuning, double preferred, double x, double y) {
    double direction = Math.toRadians(type) + (uniform ? 0 : Math.atan2(y - centerY, x - centerX));
    double speed = rate * (uniform ? 1 / Tuning.K : Math.hypot(x - centerX, y - centerY));
    return tuning.gain(Math.cos(direction - Math.toRadians(preferred))) * Tuning.speedGain(speed);
  }
}
