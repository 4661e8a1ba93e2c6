package lobula.model.stimulus;

import java.util.function.DoubleBinaryOperator;

/** How a one-dimensional pattern changes over time. Speeds are in px/frame. */
public interface Motion {
  /**
   * From -1 to 1 at frame t, by the distances in pixels along and across the stimulus's direction.
   */
  DoubleBinaryOperator at(int t, GratingStimulus stimulus);

  enum Sequence {
    STEADY,
    /** Four equal parts. */
    STILL_NULL_STILL_PREFERRED;

    /** How many frames' worth of steady motion have passed by frame t. */
    double progress(int t, int frames) {
      double part = frames / 4.0;
      return this == STEADY ? t : Math.max(0, t - 3 * part) - Math.max(0, Math.min(part, t - part));
    }
  }

  /** Rows of {@code rowHeight}, which may be infinite, drift in turn one way and the other. */
  record Drifting(Profile profile, double speed, Sequence sequence, double rowHeight)
      implements Motion {
    @Override
    public DoubleBinaryOperator at(int t, GratingStimulus stimulus) {
      double shift = speed * sequence.progress(t, stimulus.screen().frames());
      double side = stimulus.halfAcross();
      return (along, across) ->
          profile.at((long) ((side - across) / rowHeight) % 2 == 0 ? along - shift : along + shift);
    }
  }

  /** An edge that enters at one side of the image and leaves light (1) or dark (-1) behind it. */
  record Edge(int polarity, double speed, Sequence sequence) implements Motion {
    @Override
    public DoubleBinaryOperator at(int t, GratingStimulus stimulus) {
      // A sequence first moves the edge backwards, so it then starts at the far side.
      double start = (sequence == Sequence.STEADY ? -1 : 1) * stimulus.halfAlong();
      double position = start + Math.abs(speed) * sequence.progress(t, stimulus.screen().frames());
      double heading = speed < 0 ? -1 : 1;
      return (along, across) ->
          polarity * Math.max(-1, Math.min(1, 2 * (position - heading * along)));
    }
  }

  /** A standing pattern whose contrast reverses, so many cycles in a frame. */
  record Reversing(Profile profile, double frequency, boolean abrupt) implements Motion {
    @Override
    public DoubleBinaryOperator at(int t, GratingStimulus stimulus) {
      double cycles = frequency * t;
      double level = !abrupt ? Math.sin(2 * Math.PI * cycles) : (cycles + 1e-9) % 1 < 0.5 ? 1 : -1;
      return (along, across) -> level * profile.at(along);
    }
  }
}
