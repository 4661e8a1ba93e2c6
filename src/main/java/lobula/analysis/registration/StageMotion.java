package lobula.analysis.registration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.PixelArray;

/**
 * How far the whole field moves as one, from a look at a few frames. Both are in pixels, and 0
 * where no such motion shows.
 *
 * @param shake the usual shift between nearby frames that a steady drift does not explain
 * @param drift the shift over the frames that were looked at
 */
public record StageMotion(double shake, double drift) {
  /** In frames. No period divides them all. */
  private static final List<Integer> LAGS = List.of(1, 2, 3, 5, 8, 13, 21);

  /**
   * A shift is the whole field's if this share of the patches follows it, and it is so many
   * standard errors long.
   */
  private static final double MOST = 0.8;

  private static final double SIGNIFICANCE = 5;

  /** In pixels. Less, at any frequency, is lost in the noise of a 16-bit camera. */
  private static final double LEAST_SHAKE = 0.02;

  /** In pixels. Detrending removes less. */
  private static final double LEAST_DRIFT = 0.5;

  /**
   * Still texture fits at any lag within this many times its best misfit, or this much. A field
   * that is all astir does not.
   */
  private static final double RIGID = 2.5;

  private static final double SLIGHT = 0.01;

  /**
   * In pixels. A shorter shift over a few frames may be the start of a sway, and not of a drift.
   */
  private static final double FAR = 4;

  /** A shift over so many frames, and the steady drift in each frame of its series. */
  private record Look(int lag, Reference.Shift shift, double rateX, double rateY) {
    double beyondDrift() {
      return Math.hypot(shift.x() - lag * rateX, shift.y() - lag * rateY);
    }
  }

  /** Looks at {@code count} frames of the movie's size, from any thread. */
  public static StageMotion of(Job job, IntFunction<float[]> frames, int count) {
    Movie movie = job.movie();
    int bin = Reference.bin(movie);
    IntFunction<Plane> binned =
        t ->
            Binning.mended(PixelArray.of(frames.apply(t)), movie.width(), movie.height(), bin)
                .get(0);
    List<List<Look>> halves = Arrays.asList(List.of(), List.of());
    job.workers()
        .share(
            2,
            half ->
                halves.set(half, looks(t -> binned.apply(half * (count / 2) + t), count / 2 - 1)));
    List<Look> looks = halves.stream().flatMap(List::stream).toList();
    double best = looks.stream().mapToDouble(look -> look.shift.misfit()).min().orElseThrow();
    List<Double> shakes = new ArrayList<>();
    double drift = 0;
    for (Look look : looks) {
      Reference.Shift shift = look.shift;
      double least = Math.max(LEAST_SHAKE / bin, SIGNIFICANCE * shift.error());
      if (shift.following() >= MOST
          && shift.length() > least
          && shift.misfit() < RIGID * best + SLIGHT) {
        if (look.beyondDrift() > Math.max(least, shift.length() / 2)) {
          shakes.add(bin * look.beyondDrift());
        } else if (look.lag == count / 2 - 1 || shift.length() > FAR) {
          drift = Math.max(drift, bin * Math.hypot(look.rateX, look.rateY) * count);
        }
      }
    }
    double shake =
        shakes.size() < 3
            ? 0
            : Quantiles.of(shakes.stream().mapToDouble(Double::doubleValue).toArray(), 0.5);
    return new StageMotion(shake, drift > LEAST_DRIFT + 4 * shake ? drift : 0);
  }

  /** From frame 0 to some others. The longest lag that still matches gives the drift. */
  private static List<Look> looks(IntFunction<Plane> frames, int last) {
    Reference reference = new Reference(frames.apply(0));
    Map<Integer, Reference.Shift> shifts = new TreeMap<>();
    int longest = last;
    for (int lag :
        Stream.concat(LAGS.stream().filter(own -> own < last), Stream.of(last)).toList()) {
      Plane frame = frames.apply(lag);
      Reference.Shift near = reference.follow(frame, 0, 0);
      Reference.Shift shift = lag == last || near.length() > 1 ? reference.find(frame, 0, 0) : near;
      shifts.put(lag, shift);
      longest =
          shift.match() > 0
                  && shift.misfit() < RIGID * shifts.values().iterator().next().misfit() + SLIGHT
              ? lag
              : longest;
    }
    Reference.Shift far = requireNonNull(shifts.get(longest));
    double frameCount = longest;
    return shifts.entrySet().stream()
        .map(
            entry ->
                new Look(
                    entry.getKey(), entry.getValue(), far.x() / frameCount, far.y() / frameCount))
        .toList();
  }
}
