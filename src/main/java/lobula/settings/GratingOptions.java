package lobula.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lobula.model.stimulus.GratingStimulus;
import lobula.model.stimulus.Motion;
import lobula.model.stimulus.Profile;
import lobula.model.stimulus.Protocol;
import lobula.model.stimulus.Screen;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/** Reads the options of gratings, flicker, bars and edges. */
public final class GratingOptions {
  private static final double MAX_LENGTH = 1e6;

  private enum Kind {
    DRIFTING,
    COUNTERPHASE,
    FIELD_FLICKER,
    BAR,
    ON_EDGE,
    OFF_EDGE,
    INTERLEAVED
  }

  private enum Order {
    SHUFFLED,
    FIXED
  }

  private enum Waveform {
    SINE,
    SQUARE
  }

  private enum Modulation {
    SINE,
    ABRUPT
  }

  private final Options options;

  private GratingOptions(Options options) {
    this.options = options;
  }

  public static GratingStimulus read(Options options) {
    boolean trials = hasProtocol(options);
    Screen screen =
        trials
            ? StimulusOptions.screen(options, false, () -> frames(options, "duration", 1))
            : StimulusOptions.screen(options, false);
    StimulusOptions.requireOnePace(options);
    GratingOptions own = new GratingOptions(options);
    Kind kind = options.choice("pattern", Kind.class);
    Motion motion = own.motion(kind);
    GratingStimulus.Aperture aperture = own.aperture(screen);
    boolean oriented =
        kind != Kind.FIELD_FLICKER || aperture.shape() == GratingStimulus.Aperture.Shape.SLIT;
    return new GratingStimulus(
        screen,
        oriented && !trials ? options.number("direction", -360, 360) : 0,
        StimulusOptions.mean(options),
        StimulusOptions.contrast(options),
        motion,
        aperture);
  }

  private static boolean hasProtocol(Options options) {
    return !options.is("directions", "none");
  }

  /** The trials in which the stimulus that was {@link #read} is shown, if there are several. */
  public static Optional<Protocol> protocol(Options options) {
    if (!hasProtocol(options)) {
      return Optional.empty();
    }
    List<Double> once = new ArrayList<>(Directions.read(options, "directions"));
    once.addAll(Collections.nCopies(options.whole("blanks", 0, 100), Double.NaN));
    Protocol protocol =
        Protocol.of(
            once,
            options.whole("repeats", 1, 1000),
            options.choice("order", Order.class) == Order.SHUFFLED
                ? OptionalInt.of(StimulusOptions.seed(options))
                : OptionalInt.empty(),
            frames(options, "duration", 1),
            frames(options, "gap", 0));
    if (protocol.frames() > Movie.MAX_FRAMES) {
      throw new UsageException(
          "The protocol would take "
              + protocol.frames()
              + " frames, and the limit is "
              + Movie.MAX_FRAMES
              + ". Use fewer or shorter trials.");
    }
    return Optional.of(protocol);
  }

  private static int frames(Options options, String name, int least) {
    return (int) Math.round(options.frames(name, least, Movie.MAX_FRAMES));
  }

  private Motion motion(Kind kind) {
    return switch (kind) {
      case DRIFTING -> drifting(Double.POSITIVE_INFINITY);
      case INTERLEAVED -> drifting(options.pixels("row_height", 1, MAX_LENGTH));
      case ON_EDGE -> new Motion.Edge(1, speed(), sequence());
      case OFF_EDGE -> new Motion.Edge(-1, speed(), sequence());
      case COUNTERPHASE -> reversing(profile());
      case FIELD_FLICKER -> reversing(Profile.UNIFORM);
      case BAR -> reversing(new Profile.Bar(options.pixels("bar_width", 1e-3, MAX_LENGTH)));
    };
  }

  private Motion drifting(double rowHeight) {
    double speed = speed();
    if (Math.abs(speed) >= wavelength() / 2) {
      options.note(
          "The grating moves half a wavelength or more in each frame, so it will not seem to move"
              + " as asked. Use a lower speed or a shorter frame_interval.");
    }
    return new Motion.Drifting(profile(), speed, sequence(), rowHeight);
  }

  private Motion reversing(Profile profile) {
    if (!options.has("temporal_frequency")) {
      options.derive("temporal_frequency", Decimal.format(speed() / wavelength()) + "cycles/frame");
    }
    return new Motion.Reversing(
        profile,
        options.frequency("temporal_frequency", 0, 0.5),
        options.choice("modulation", Modulation.class) == Modulation.ABRUPT);
  }

  private Profile profile() {
    double phase = options.number("phase", -360, 360) / 360;
    return options.choice("waveform", Waveform.class) == Waveform.SINE
        ? new Profile.Sine(wavelength(), phase)
        : new Profile.Square(wavelength(), phase);
  }

  private double wavelength() {
    return options.pixels("wavelength", 2, MAX_LENGTH);
  }

  /** In px/frame. */
  private double speed() {
    return options.has("temporal_frequency")
        ? options.frequency("temporal_frequency", -100, 100) * wavelength()
        : options.derive("speed", "1px/frame").speed("speed", -MAX_LENGTH, MAX_LENGTH);
  }

  private Motion.Sequence sequence() {
    return options.choice("sequence", Motion.Sequence.class);
  }

  private GratingStimulus.Aperture aperture(Screen screen) {
    GratingStimulus.Aperture.Shape shape =
        options.choice("aperture", GratingStimulus.Aperture.Shape.class);
    if (shape == GratingStimulus.Aperture.Shape.NONE) {
      return GratingStimulus.Aperture.NONE;
    }
    if (!options.has("aperture_size")) {
      // A slit of λ/8 isolates one detector (Egelhaaf, Borst & Reichardt 1989).
      double usual =
          shape == GratingStimulus.Aperture.Shape.SLIT
              ? wavelength() / 8
              : 0.8 * Math.min(screen.width(), screen.height());
      options.derive("aperture_size", Decimal.format(usual) + "px");
    }
    return new GratingStimulus.Aperture(shape, options.pixels("aperture_size", 1e-3, MAX_LENGTH));
  }
}
