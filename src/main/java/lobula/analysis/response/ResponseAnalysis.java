package lobula.analysis.response;

import java.util.List;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.movie.Keys;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/** Keeps a signal at every pixel and frame. */
public final class ResponseAnalysis {
  /**
   * The response movie, each region's mean in each frame, and the mean of that after settling.
   *
   * @param signed whether the signal varies about zero
   */
  public record Result(Maps maps, Traces traces, Table summary, boolean signed) {}

  private ResponseAnalysis() {}

  public static Result run(Job job, ResponseSettings settings, List<Region> regions) {
    Responses responses = new Responses(job, settings.sensor());
    Movie movie = job.movie();
    Maps maps =
        Maps.of(job, List.of(Keys.of(settings.signal())), movie.frames(), movie.calibration());
    Traces traces = new Traces(List.of("response"), regions, movie);
    responses.stream(
        regions,
        2,
        frame -> {
          for (int r = 0; r < regions.size(); r++) {
            traces.set(r, maps.times(), frame.regionMeans()[r]);
          }
          maps.add(frame.plane());
        });
    return new Result(maps, traces, traces.means(settings.settle()), settings.signed());
  }
}
