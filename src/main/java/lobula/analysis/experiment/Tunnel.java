package lobula.analysis.experiment;

import java.util.List;
import lobula.analysis.response.Responses;
import lobula.analysis.response.Sensor;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.model.detector.Correlator;
import lobula.model.optics.Optics;
import lobula.model.readout.NondirectionalReadout;
import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Readout;
import lobula.model.readout.Subtraction;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Pathway;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/**
 * A bee in a tunnel with striped walls, steered by the difference between its eyes (Higgins 2004).
 * Its gaze stays along the tunnel, and its heading is proportional to left minus right. Lengths are
 * in centimeters, and the offset is positive to the right.
 */
public final class Tunnel {
  /** Each eye looks straight at its wall with this many sampling units. */
  private static final int UNITS = 9;

  private static final double MOST_HEADING = Math.toRadians(45);

  /** Both paths, and where each ends up: its mean offset over the last quarter of the flight. */
  public record Result(Traces paths, Table summary, double width) {}

  private final TunnelSettings settings;
  private double distance;
  private double offset;

  private Tunnel(TunnelSettings settings) {
    this.settings = settings;
    offset = settings.start();
  }

  public static Result run(TunnelSettings settings, Monitor monitor) {
    int frames = settings.frames();
    Movie timeline = Movie.generated(1, 1, frames, TunnelSettings.CLOCK, t -> new float[1]);
    Traces paths =
        new Traces(
            List.of("nondirectional", "opponent", "nondirectional_distance", "opponent_distance"),
            Region.orWhole(List.of(), timeline),
            timeline);
    double tau = settings.tau();
    Adaptation adaptation = Adaptation.of(tau);
    double[][] nondirectional =
        new Tunnel(settings)
            .fly(
                new NondirectionalReadout(adaptation, tau, List.of(0, 180)),
                settings.steering(),
                monitor);
    // A nearer wall gives an opponent detector less, so the same law would fly it into that wall.
    double[][] opponent =
        new Tunnel(settings)
            .fly(
                new OpponentReadout(
                    new Correlator(adaptation, tau, tau), false, 2, new Subtraction.Linear(1)),
                settings.opponentTurnsToward() ? -settings.steering() : settings.steering(),
                monitor);
    for (int t = 0; t < frames; t++) {
      paths.set(0, t, nondirectional[0][t], opponent[0][t], nondirectional[1][t], opponent[1][t]);
    }
    Table summary = new Table();
    for (String name : paths.names().subList(0, 2)) {
      summary
          .row()
          .put("detector", name)
          .put("offset", paths.mean(name, 0, 3 * frames / 4, frames));
    }
    return new Result(paths, summary, settings.width());
  }

  /** The offset and the distance flown in each frame. */
  private double[][] fly(Readout readout, double steering, Monitor monitor) {
    double[][] path = new double[2][settings.frames()];
    try (Job job =
        new Job(
            Movie.generated(UNITS, 2, settings.frames(), TunnelSettings.CLOCK, this::view),
            monitor,
            1)) {
      int[] t = {0};
      new Responses(job, new Sensor(new Pathway(Optics.BARE, 0), readout))
          .streamSingly(
              List.of(Region.box("left", 0, 0, UNITS, 1), Region.box("right", 0, 1, UNITS, 1)),
              frame -> {
                path[0][t[0]] = offset;
                path[1][t[0]++] = distance;
                step(steering * (frame.regionMeans()[0] - frame.regionMeans()[1]));
              });
    }
    return path;
  }

  private void step(double turn) {
    double heading = Math.max(-MOST_HEADING, Math.min(MOST_HEADING, turn));
    double farthest = (0.5 - TunnelSettings.CLEARANCE) * settings.width();
    double length = TunnelSettings.STEP_S * settings.speed();
    distance += length * Math.cos(heading);
    offset = Math.max(-farthest, Math.min(farthest, offset + length * Math.sin(heading)));
  }

  /** The left eye's units from front to back, and then the right eye's. */
  private float[] view(int t) {
    float[] units = new float[2 * UNITS];
    for (int i = 0; i < units.length; i++) {
      boolean left = i < UNITS;
      TunnelSettings.Wall wall = left ? settings.left() : settings.right();
      double ahead =
          (settings.width() / 2 + (left ? offset : -offset))
              * Math.tan(((UNITS - 1) / 2.0 - i % UNITS) * settings.spacing());
      double along = distance + ahead - wall.speed() * t * TunnelSettings.STEP_S;
      units[i] = (float) (0.5 + Math.sin(2 * Math.PI * along / wall.wavelength()) / 2);
    }
    return units;
  }
}
