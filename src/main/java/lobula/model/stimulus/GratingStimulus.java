package lobula.model.stimulus;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.UsageException;
import lobula.settings.Options;

/**
 * The one-dimensional patterns of fly vision: mean·(1 + contrast·s), where s lies between -1 and 1
 * and depends on time and on the distance from the image's center along {@code direction}. Sharp
 * borders are averaged over one pixel, so that they can move by less.
 */
public final class GratingStimulus {
  public enum Kind {
    DRIFTING,
    COUNTERPHASE,
    FIELD_FLICKER,
    BAR,
    ON_EDGE,
    OFF_EDGE,
    INTERLEAVED
  }

  public enum Waveform {
    SINE,
    SQUARE
  }

  public enum Modulation {
    SINE,
    ABRUPT
  }

  public enum Aperture {
    NONE,
    SLIT,
    ROUND
  }

  public enum Sequence {
    STEADY,
    STILL_NULL_STILL_PREFERRED
  }

  /** s at a frame, from the distances in pixels along and across the direction. */
  private interface Signal {
    DoubleBinaryOperator at(int t);
  }

  private static final double MAX_LENGTH = 1e6;

  private final Options options;
  private final Screen screen;
  private final double cos;
  private final double sin;

  private GratingStimulus(Options options) {
    this.options = options;
    screen = Screen.read(options);
    double direction = Math.toRadians(options.number("direction", -360, 360));
    cos = Math.cos(direction);
    sin = Math.sin(direction);
  }

  /** The options' fixed defaults are those of the {@code grating} command, and must be given. */
  public static Movie read(Options options, Monitor monitor) {
    return new GratingStimulus(options).movie(monitor);
  }

  private Movie movie(Monitor monitor) {
    double mean = options.number("mean", 1e-9, 1e9);
    double contrast = options.number("contrast", 0, 1);
    Signal signal = signal(monitor);
    DoubleBinaryOperator opening = aperture();
    return screen.show(
        mean,
        t -> {
          DoubleBinaryOperator s = signal.at(t);
          float[] plane = new float[screen.width() * screen.height()];
          for (int row = 0; row < screen.height(); row++) {
            double y = (screen.height() - 1) / 2.0 - row;
            for (int column = 0; column < screen.width(); column++) {
              double x = column - (screen.width() - 1) / 2.0;
              double along = x * cos + y * sin;
              double across = y * cos - x * sin;
              plane[row * screen.width() + column] =
                  (float)
                      (mean
                          * (1
                              + contrast
                                  * opening.applyAsDouble(along, across)
                                  * s.applyAsDouble(along, across)));
            }
          }
          return plane;
        });
  }

  private Signal signal(Monitor monitor) {
    Kind kind = options.choice("pattern", Kind.class);
    if (options.has("speed") && options.has("temporal_frequency")) {
      throw new UsageException("speed and temporal_frequency determine each other. Give only one.");
    }
    return switch (kind) {
      case DRIFTING, INTERLEAVED -> drifting(kind == Kind.INTERLEAVED, monitor);
      case ON_EDGE, OFF_EDGE -> edge(kind == Kind.ON_EDGE ? 1 : -1);
      case COUNTERPHASE -> reversing(profile());
      case FIELD_FLICKER -> reversing(along -> 1);
      case BAR -> {
        double width = options.pixels("bar_width", 1e-3, MAX_LENGTH);
        yield reversing(along -> cover(along, width));
      }
    };
  }

  private Signal drifting(boolean interleaved, Monitor monitor) {
    DoubleUnaryOperator profile = profile();
    double speed = speed();
    if (Math.abs(speed) >= wavelength() / 2) {
      monitor.note(
          "The grating moves half a wavelength or more in each frame, so it will not seem to move"
              + " as asked. Use a lower speed or a shorter frame_interval.");
    }
    IntToDoubleFunction travel = travel(speed);
    double rowHeight =
        interleaved ? options.pixels("row_height", 1, MAX_LENGTH) : Double.POSITIVE_INFINITY;
    double side = (Math.abs(cos) * screen.height() + Math.abs(sin) * screen.width()) / 2;
    return t -> {
      double shift = travel.applyAsDouble(t);
      return (along, across) ->
          profile.applyAsDouble(
              (long) ((side - across) / rowHeight) % 2 == 0 ? along - shift : along + shift);
    };
  }

  /** An edge that enters at one side of the image and leaves light (1) or dark (-1) behind it. */
  private Signal edge(int polarity) {
    double speed = speed();
    IntToDoubleFunction travel = travel(Math.abs(speed));
    double side = (Math.abs(cos) * screen.width() + Math.abs(sin) * screen.height()) / 2;
    double heading = speed < 0 ? -1 : 1;
    // A sequence first moves the edge backwards, so it then starts at the far side.
    double start = options.choice("sequence", Sequence.class) == Sequence.STEADY ? -side : side;
    return t -> {
      double position = start + travel.applyAsDouble(t);
      return (along, across) ->
          polarity * Math.max(-1, Math.min(1, 2 * (position - heading * along)));
    };
  }

  private Signal reversing(DoubleUnaryOperator profile) {
    if (!options.has("temporal_frequency")) {
      options.derive("temporal_frequency", Decimal.format(speed() / wavelength()) + "cycles/frame");
    }
    double frequency = options.frequency("temporal_frequency", 0, 0.5);
    boolean abrupt = options.choice("modulation", Modulation.class) == Modulation.ABRUPT;
    return t -> {
      double cycles = frequency * t;
      double level = !abrupt ? Math.sin(2 * Math.PI * cycles) : (cycles + 1e-9) % 1 < 0.5 ? 1 : -1;
      return (along, across) -> level * profile.applyAsDouble(along);
    };
  }

  private DoubleUnaryOperator profile() {
    double wavelength = wavelength();
    double phase = options.number("phase", -360, 360) / 360;
    if (options.choice("waveform", Waveform.class) == Waveform.SINE) {
      return along -> Math.sin(2 * Math.PI * (along / wavelength + phase));
    }
    return along ->
        wavelength
            * (triangle((along + 0.5) / wavelength + phase)
                - triangle((along - 0.5) / wavelength + phase));
  }

  /** The integral of a unit square wave. */
  private static double triangle(double cycles) {
    return Math.abs(cycles - Math.rint(cycles));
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

  /** The distance moved by each frame. A sequence has four equal parts. */
  private IntToDoubleFunction travel(double speed) {
    if (options.choice("sequence", Sequence.class) == Sequence.STEADY) {
      return t -> speed * t;
    }
    double part = screen.frames() / 4.0;
    return t -> speed * (Math.max(0, t - 3 * part) - Math.max(0, Math.min(part, t - part)));
  }

  private DoubleBinaryOperator aperture() {
    Aperture aperture = options.choice("aperture", Aperture.class);
    if (aperture == Aperture.NONE) {
      return (along, across) -> 1;
    }
    // A slit of λ/8 isolates one detector (Egelhaaf, Borst & Reichardt 1989).
    double usual =
        aperture == Aperture.SLIT
            ? wavelength() / 8
            : 0.8 * Math.min(screen.width(), screen.height());
    double size =
        options
            .derive("aperture_size", Decimal.format(usual) + "px")
            .pixels("aperture_size", 1e-3, MAX_LENGTH);
    return (along, across) ->
        cover(aperture == Aperture.SLIT ? along : Math.hypot(along, across), size);
  }

  /** The share of a pixel, this far from the middle of a band, that the band covers. */
  private static double cover(double distance, double width) {
    return Math.max(0, Math.min(distance + 0.5, width / 2) - Math.max(distance - 0.5, -width / 2));
  }
}
