package lobula.analysis.direction;

import java.util.List;
import lobula.analysis.response.TimeMeans;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Pool;
import lobula.engine.filter.Rows;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.engine.stream.Windows;
import lobula.model.readout.LocalMotion;
import lobula.model.retina.Band;
import lobula.model.retina.Retina;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/** Which way each pixel moves, and how selectively, from the time means of its detectors. */
public final class DirectionAnalysis {
  public static final List<String> CHANNELS =
      List.of("direction", "strength", "selectivity", "coherence", "horizontal", "vertical");

  /** The four of {@link LocalMotion}, and then |D|. */
  private static final int QUANTITIES = 5;

  /** What float rounding can leave of D, relative to S and to the squared intensity. */
  private static final double ROUNDING_OF_SUM = 1e-6;

  private static final double ROUNDING_OF_LEVEL = 1e-12;

  /** The maps, their summary, and the time that each map covers. */
  public record Result(Maps maps, Table summary, Windows windows) {}

  private DirectionAnalysis() {}

  public static Result run(Job job, DirectionSettings settings, List<Region> regions) {
    Movie movie = job.movie();
    Retina retina = new Retina(job, settings.pathway(), Subsampling.grid(movie, settings));
    double gain = settings.gain();
    Windows windows = settings.windows();
    LocalMotion layout = new LocalMotion(retina, settings.detector(), gain);
    int blockSize =
        retina.reserve(
            QUANTITIES * (RunningSums.PLANES + 2)
                + CHANNELS.size()
                + 2
                + 3 * Math.min(QUANTITIES, job.workers().count()),
            0);
    Pool pool = new Pool(movie, settings.pool(), layout.margin(), retina.grid());
    Maps maps = Maps.of(job, CHANNELS, windows);
    DirectionSummary summary = new DirectionSummary(movie.width(), regions, windows);
    TimeMeans means =
        new TimeMeans(
            retina,
            windows,
            QUANTITIES,
            () -> source(retina, settings),
            pool,
            (window, pooled, level) -> {
              float[][] channels = new float[CHANNELS.size()][pooled[0].length];
              job.workers()
                  .forRows(
                      movie.height(),
                      (worker, y) -> {
                        for (int i = y * movie.width(); i < (y + 1) * movie.width(); i++) {
                          describe(pooled, i, gain, layout.evenGain(), level, channels);
                        }
                      });
              maps.add(channels);
              summary.add(window, pooled, channels);
            });
    retina.stream(blockSize, 1, means::add);
    // A detector that answers form has a low coherence even on steady flow.
    summary.advise(job.monitor(), settings.detector().withoutForm().isEmpty());
    SpeedCheck.advise(job.part(1, 1), summary.table(), retina.optics().spacing());
    return new Result(maps, summary.table(), windows);
  }

  private static TimeMeans.Source source(Retina retina, DirectionSettings settings) {
    LocalMotion motion = new LocalMotion(retina, settings.detector(), settings.gain());
    float[] length = new float[retina.width()];
    float[][] quantities = new float[QUANTITIES][];
    quantities[QUANTITIES - 1] = length;
    return new TimeMeans.Source() {
      @Override
      public float[][] row(Band band, int y) {
        float[][] row = motion.row(band, y);
        Rows.length(length, row[LocalMotion.DX], row[LocalMotion.DY]);
        System.arraycopy(row, 0, quantities, 0, row.length);
        return quantities;
      }

      @Override
      public boolean addDirectly(Band band, int y, float[][] sums) {
        return motion.addTo(band, y, sums);
      }
    };
  }

  /** Fills pixel i of the channels. The formulas are in docs/models.md, under "Direction". */
  private static void describe(
      float[][] means, int i, double gain, double evenGain, double level, float[][] channels) {
    double dx = means[LocalMotion.DX][i];
    double dy = means[LocalMotion.DY][i];
    double sx = means[LocalMotion.SX][i];
    double sy = means[LocalMotion.SY][i];
    double d = Math.sqrt(dx * dx + dy * dy);
    if (d <= ROUNDING_OF_SUM * (Math.abs(sx) + Math.abs(sy)) + ROUNDING_OF_LEVEL * level * level) {
      channels[0][i] = Float.NaN;
    } else {
      double odd = (1 + gain) * d;
      double twicePreferred = odd + evenGain * (sx * dx * dx + sy * dy * dy) / (d * d);
      channels[0][i] = Planes.direction(dx, dy);
      channels[1][i] = (float) d;
      channels[2][i] = twicePreferred > 0 ? (float) (odd / twicePreferred) : Float.NaN;
      channels[3][i] = (float) (d / Math.max(d, means[QUANTITIES - 1][i]));
    }
    channels[4][i] = (float) (((1 + gain) * dx + evenGain * sx) / 2);
    channels[5][i] = (float) (((1 + gain) * dy + evenGain * sy) / 2);
  }
}
