package lobula.analysis.direction;

import java.util.Arrays;
import lobula.analysis.velocity.FlowSettings;
import lobula.analysis.velocity.VelocityStream;
import lobula.analysis.velocity.background.Background;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Table;

/**
 * Looks at a small piece of a movie to see whether it moves too fast for detectors of some spacing.
 */
final class SpeedCheck {
  private static final int SIDE = 192;
  private static final int FRAMES = 5;

  /** Steady motion that the detectors can follow is more coherent than this, and needs no check. */
  private static final double COHERENT = 0.6;

  /** In spacings per frame. Beyond it, responses fade and then reverse. */
  private static final double FASTEST = 1.5;

  private SpeedCheck() {}

  /** Whether a frame is clearly more like the next than like itself moved so far. This is cheap. */
  private static boolean changesLessThanAShift(Movie piece, int shift) {
    float[] first = piece.plane(0);
    float[] next = piece.plane(1);
    int width = piece.width();
    double inTime = 0;
    double inSpace = 0;
    for (int y = shift; y < piece.height(); y++) {
      for (int i = y * width + shift; i < (y + 1) * width; i++) {
        double later = next[i] - first[i];
        double across = first[i - shift] - first[i];
        double down = first[i - shift * width] - first[i];
        inTime += later * later;
        inSpace += (across * across + down * down) / 2;
      }
    }
    return inTime < 0.8 * inSpace;
  }

  /** Warns, and suggests a spacing, if that is why a direction map's summary is incoherent. */
  static void advise(Job job, Table summary, double spacing) {
    Movie movie = job.movie();
    double coherence =
        Arrays.stream(summary.numbers("coherence")).filter(Double::isFinite).max().orElse(0);
    int width = Math.min(SIDE, movie.width());
    int height = Math.min(SIDE, movie.height());
    if (coherence == 0 || coherence > COHERENT || Math.min(width, height) < 32) {
      return;
    }
    Movie piece = movie.middle(SIDE, FRAMES);

    if (changesLessThanAShift(piece, (int) Math.max(1, spacing))) {
      return;
    }
    new VelocityStream(
            job.on(piece).quietly(), new FlowSettings(Background.KEEP, FlowSettings.Pairing.NO), 16)
        .run(
            Windows.of(piece, piece.frames()),
            (window, field, missing) -> {
              float[] speeds = new float[field.right().length];
              Rows.length(speeds, field.right(), field.up());
              double speed = Quantiles.of(speeds, 0.5);
              if (speed > FASTEST * spacing && Planes.mean(field.confidence()) > 0.3) {
                job.monitor()
                    .note(
                        "Things move about "
                            + Decimal.format(speed, 2)
                            + " px in a frame, too fast for a spacing of "
                            + Decimal.brief(spacing)
                            + " px. Set spacing="
                            + 2 * Math.round(speed / 2 + 0.25)
                            + "px and center_width="
                            + Math.round(2 * speed)
                            + "px, or use Velocity Map.");
              } else if (Planes.mean(field.tooFast()) > 0.5 && spacing < 16) {
                job.monitor()
                    .note(
                        "The texture changes too much from frame to frame for a spacing of "
                            + Decimal.brief(spacing)
                            + " px. Try spacing=16px and center_width=28px, or record faster.");
              }
            },
            null);
  }
}
