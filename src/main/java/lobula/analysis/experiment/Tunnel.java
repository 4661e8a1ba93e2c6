package lobula.analysis.experiment;

import java.util.List;
import lobula.analysis.response.Responses;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.model.detector.Signal;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.settings.Options;

/**
 * A bee in a tunnel with striped walls, steered by the difference between its eyes (Higgins 2004).
 * Its gaze stays along the tunnel, and its heading is proportional to left minus right. Lengths are
 * in centimeters, and the offset is positive to the right.
 */
public final class Tunnel {
  private static final double STEP_S = 0.005;

  /** Each eye looks straight at its wall with this many sampling units. */
  private static final int UNITS = 9;

  /** The bee keeps this share of the tunnel's width from a wall, and turns by this at most. */
  private static final double CLEARANCE = 0.02;

  private static final double MOST_HEADING = Math.toRadians(45);

  /** Both paths, and where each ends up: its mean offset over the last quarter of the flight. */
  public record Result(Traces paths, Table summary, double width) {}

  private final Options options;
  private final double width;
  private final double speed;
  private final double spacing;
  private final double[] wavelengths;
  private final double[] wallSpeeds;
  private final int frames;
  private double distance;
  private double offset;

  private Tunnel(Options options) {
    this.options = options;
    width = options.number("tunnel_width", 0.1, 1e3);
    speed = options.number("flight_speed", 1e-3, 1e3);
    spacing = Math.toRadians(options.number("unit_spacing", 0.1, 15));
    wavelengths =
        new double[] {
          options.number("left_wavelength", 0.01, 1e4),
          options.number("right_wavelength", 0.01, 1e4)
        };
    wallSpeeds =
        new double[] {
          options.number("left_speed", -1e3, 1e3), options.number("right_speed", -1e3, 1e3)
        };
    frames = (int) options.frames("duration", 1 / STEP_S, 600 / STEP_S);
    offset = options.number("start", (CLEARANCE - 0.5) * width, (0.5 - CLEARANCE) * width);
    for (int side = 0; side < 2; side++) {
      if (Math.abs(speed - wallSpeeds[side]) / wavelengths[side] > 0.1 / STEP_S) {
        throw new UsageException(
            "More than 20 stripes a second would pass the bee, which its 5 ms steps cannot follow."
                + " Use a lower speed or a longer wavelength.");
      }
    }
  }

  /** The options' fixed defaults are those of {@code centering}, and must be given. */
  public static Result run(Options options, Monitor monitor) {
    Calibration clock = options.calibrate(Calibration.NONE.withFrameInterval(STEP_S));
    double steering = Math.toRadians(options.number("steering", 0, 1e6));
    Tunnel tunnel = new Tunnel(options);
    Movie timeline = Movie.generated(1, 1, tunnel.frames, clock, t -> new float[1]);
    Traces paths =
        new Traces(
            List.of("nondirectional", "opponent", "nondirectional_distance", "opponent_distance"),
            Region.orWhole(List.of(), timeline),
            timeline);
    double[][] nondirectional = tunnel.fly(Signal.NONDIRECTIONAL, steering, monitor);
    // A nearer wall gives an opponent detector less, so the same law would fly it into that wall.
    double[][] opponent =
        new Tunnel(options)
            .fly(
                Signal.HORIZONTAL,
                options.choice("opponent_turns", Turn.class) == Turn.TOWARD ? -steering : steering,
                monitor);
    for (int t = 0; t < tunnel.frames; t++) {
      paths.set(0, t, nondirectional[0][t], opponent[0][t], nondirectional[1][t], opponent[1][t]);
    }
    Table summary = new Table();
    paths
        .names()
        .subList(0, 2)
        .forEach(
            name ->
                summary
                    .row()
                    .put("detector", name)
                    .put("offset", paths.mean(name, 0, 3 * tunnel.frames / 4, tunnel.frames)));
    return new Result(paths, summary, tunnel.width);
  }

  /** Which way the opponent bee turns, relative to the eye that answers more. */
  enum Turn {
    TOWARD,
    AWAY
  }

  /** The offset and the distance flown in each frame. */
  private double[][] fly(Signal signal, double steering, Monitor monitor) {
    double[][] path = new double[2][frames];
    Settings pathway =
        Settings.DEFAULTS
            .with("preset", "higgins")
            .with("tau", options.frames("tau", 1, 200) + "frames")
            .with("high_pass", options.frames("tau", 1, 200) + "frames")
            .with("settle", 0);
    try (Job job =
        new Job(
            Movie.generated(UNITS, 2, frames, options.calibration(), this::view),
            new Options(pathway),
            monitor,
            1)) {
      int[] t = {0};
      new Responses(job, signal)
          .streamSingly(
              List.of(Region.box("left", 0, 0, UNITS, 1), Region.box("right", 0, 1, UNITS, 1)),
              frame -> {
                double heading =
                    Math.max(
                        -MOST_HEADING,
                        Math.min(
                            MOST_HEADING,
                            steering * (frame.regionMeans()[0] - frame.regionMeans()[1])));
                path[0][t[0]] = offset;
                path[1][t[0]++] = distance;
                distance += STEP_S * speed * Math.cos(heading);
                offset =
                    Math.max(
                        (CLEARANCE - 0.5) * width,
                        Math.min(
                            (0.5 - CLEARANCE) * width,
                            offset + STEP_S * speed * Math.sin(heading)));
              });
    }
    return path;
  }

  /** The left eye's units from front to back, and then the right eye's. */
  private float[] view(int t) {
    float[] units = new float[2 * UNITS];
    for (int i = 0; i < units.length; i++) {
      int side = i / UNITS;
      double ahead =
          (width / 2 + (side == 0 ? offset : -offset))
              * Math.tan(((UNITS - 1) / 2.0 - i % UNITS) * spacing);
      units[i] =
          (float)
              (0.5
                  + Math.sin(
                          2
                              * Math.PI
                              * (distance + ahead - wallSpeeds[side] * t * STEP_S)
                              / wavelengths[side])
                      / 2);
    }
    return units;
  }
}
