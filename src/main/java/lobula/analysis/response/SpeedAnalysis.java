package lobula.analysis.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Pool;
import lobula.engine.filter.Runs;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.engine.stream.Windows;
import lobula.model.readout.Unit;
import lobula.model.retina.Block;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/**
 * The mean response of nondirectional units, and their mean over each half of a region as the two
 * eyes of Higgins (2004). The turn is left minus right, so positive is to the right.
 */
public final class SpeedAnalysis {
  public static final String CHANNEL = "nondirectional";
  private static final List<String> TRACES = List.of("left", "right", "turn");

  /** The rows that share a tally. One thread gets them all, in order. */
  private static final int BAND = 16;

  public record Result(Maps maps, Traces traces, Table summary, Windows windows) {}

  private final List<Runs> eyes = new ArrayList<>();
  private final Traces traces;

  /**
   * By slot, band of rows and eye: a sum and a count. Kept apart so that any thread count adds
   * alike.
   */
  private final double[][][][] tallies;

  /** The first frame of the block that the tallies are of. */
  private int start;

  private SpeedAnalysis(Job job, List<Region> regions, Margin margin, int blockSize) {

    Movie movie = job.movie();
    for (Region region : regions) {
      int right = region.left() + region.width();
      eyes.add(new Runs(region, movie, margin, region.left(), region.left() + region.width() / 2));
      eyes.add(new Runs(region, movie, margin, right - region.width() / 2, right));
    }
    traces = new Traces(TRACES, regions, movie);
    tallies = new double[blockSize][(movie.height() + BAND - 1) / BAND][eyes.size()][2];
  }

  public static Result run(Job job, SpeedSettings settings, List<Region> regions) {
    Movie movie = job.movie();
    Retina retina = new Retina(job, settings.sensor().pathway());
    Supplier<Unit> units = () -> settings.sensor().readout().unit(retina);
    Windows windows = settings.windows();
    Margin margin = units.get().margin();
    int blockSize =
        retina.reserve(RunningSums.PLANES + 7, 20.0 * regions.size() / BAND / movie.width());
    SpeedAnalysis analysis = new SpeedAnalysis(job, regions, margin, blockSize);
    Pool pool = new Pool(movie, settings.pool(), margin, retina.grid());
    Maps maps = Maps.of(job, List.of(CHANNEL), windows);
    TimeMeans means =
        new TimeMeans(
            retina,
            windows,
            1,
            () -> analysis.source(units.get(), retina.width()),
            pool,
            (window, pooled, level) -> maps.add(pooled));
    retina.stream(
        blockSize,
        BAND,
        block -> {
          analysis.start = block.start();
          means.add(block);
          analysis.collect(block);
        });
    return new Result(maps, analysis.traces, analysis.summary(maps, regions, windows), windows);
  }

  private TimeMeans.Source source(Unit unit, int width) {
    float[][] response = new float[1][width];
    return (band, y) -> {
      unit.respond(band, y, response[0]);
      for (int eye = 0; eye < eyes.size(); eye++) {
        eyes.get(eye).add(response[0], y, tallies[band.frame() - start][y / BAND][eye]);
      }
      return response;
    };
  }

  private void collect(Block block) {
    for (int t = block.start(); t < block.end(); t++) {
      for (int region = 0; 2 * region < eyes.size(); region++) {
        double left = take(tallies[t - block.start()], 2 * region);
        double right = take(tallies[t - block.start()], 2 * region + 1);
        traces.set(region, t, left, right, left - right);
      }
    }
  }

  private static double take(double[][][] bands, int eye) {
    double sum = 0;
    double count = 0;
    for (double[][] band : bands) {
      sum += band[eye][0];
      count += band[eye][1];
      Arrays.fill(band[eye], 0);
    }
    return sum / count;
  }

  private Table summary(Maps maps, List<Region> regions, Windows windows) {
    Table table = new Table();
    for (int window = 0; window < windows.count(); window++) {
      float[] map = maps.plane(CHANNEL, window);
      for (int r = 0; r < regions.size(); r++) {
        Table.Row row =
            windows
                .row(table, regions.get(r), window)
                .put(CHANNEL, Planes.mean(regions.get(r).values(map, maps.width())));
        for (String name : TRACES) {
          row.put(name, traces.mean(name, r, windows.start(window), windows.end(window)));
        }
      }
    }
    return table;
  }
}
