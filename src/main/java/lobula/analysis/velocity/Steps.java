package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;

/**
 * The velocity of each step of a {@link Stretch}: the stretch's mean, and how the step's pair
 * departs from it.
 */
final class Steps {
  private record Step(Pair pair, VelocityField field, float[] speed) {}

  private Steps() {}

  static void tell(Bench bench, Stretch stretch, float[] present, VelocityStream.StepSink sink) {
    Estimate mean = Estimate.none(bench.finest);
    Followed other = Objects.requireNonNullElse(stretch.removed(), stretch.kept());
    for (int cell = 0; cell < present.length; cell++) {
      mean.copy(cell, (stretch.removal()[cell] > 0 ? other : stretch.kept()).estimate());
    }
    VelocityField field =
        Verdict.of(bench, bench.finest.cells(), mean, stretch.kept().tally(), present);
    field.dropUncertain();
    List<Shift[]> kept = departures(bench, stretch.kept().track(), stretch.matched());
    boolean removing = Planes.mean(stretch.removal()) > 0;
    List<Shift[]> removed = removing ? departures(bench, other.track(), stretch.matched()) : kept;
    double span =
        stretch.matched().stream()
            .mapToInt(pair -> stretch.pairs().get(pair).span())
            .average()
            .orElse(1);
    float[] right = new float[present.length];
    float[] down = new float[present.length];
    Rows.scale(right, field.right(), (float) span);
    Rows.scale(down, field.up(), (float) -span);
    IntFunction<Step> step =
        i -> {
          Shift[] own = refined(bench, kept.get(i));
          if (removing) {
            replace(own, refined(bench, removed.get(i)), stretch.removal());
          }
          return step(
              stretch.pairs().get(stretch.matched().get(i)),
              own[0].plus(new Shift(right, down), 1),
              own[1],
              field,
              bench.finest.aspect());
        };
    // A few at a time, which then are still in the cache.
    for (int done = 0, atOnce = 2 * bench.workers.count(); done < kept.size(); done += atOnce) {
      int first = done;
      for (Step next :
          bench.each(Math.min(atOnce, kept.size() - first), i -> step.apply(first + i))) {
        IntStream.rangeClosed(next.pair.from() + 1, next.pair.to())
            .forEach(t -> sink.accept(t, next.field, next.speed));
      }
    }
  }

  /** It uses up the two parts of the pair's displacement. */
  private static Step step(
      Pair pair, Shift proven, Shift unproven, VelocityField mean, double aspect) {
    float perFrame = 1f / pair.span();
    unproven.add(proven, 1);
    Rows.scale(unproven.x(), unproven.x(), perFrame);
    Rows.scale(unproven.y(), unproven.y(), -perFrame);
    float[] speed = proven.x();
    Rows.scale(proven.y(), proven.y(), (float) (1 / aspect));
    Rows.length(speed, proven.x(), proven.y());
    Rows.scale(speed, speed, perFrame);
    return new Step(
        pair,
        new VelocityField(
            mean.cells(),
            unproven.x(),
            unproven.y(),
            mean.confidence(),
            mean.error(),
            mean.tooFast()),
        speed);
  }

  private static void replace(Shift[] parts, Shift[] others, float[] where) {
    for (int part = 0; part < parts.length; part++) {
      for (int cell = 0; cell < where.length; cell++) {
        if (where[cell] > 0) {
          parts[part].x()[cell] = others[part].x()[cell];
          parts[part].y()[cell] = others[part].y()[cell];
        }
      }
    }
  }

  /** For each pair, the proven and the unproven part, each about its mean. */
  private static List<Shift[]> departures(Bench bench, Track track, List<Integer> pairs) {
    List<Shift[]> all =
        bench.each(
            pairs.size(),
            i -> {
              Shift rest = track.unproven(pairs.get(i));
              Shift nearby = track.provenNearby(rest);
              return new Shift[] {
                track.departure(pairs.get(i)).plus(nearby, 1), rest.plus(nearby, -1)
              };
            });
    Shift[] sums = {Shift.none(bench.tracking), Shift.none(bench.tracking)};
    all.forEach(parts -> IntStream.range(0, 2).forEach(part -> sums[part].add(parts[part], 1)));
    return all.stream()
        .map(
            parts ->
                new Shift[] {
                  parts[0].plus(sums[0], -1.0 / all.size()),
                  parts[1].plus(sums[1], -1.0 / all.size())
                })
        .toList();
  }

  private static Shift[] refined(Bench bench, Shift[] parts) {
    return Arrays.stream(parts)
        .map(part -> part.refine(bench.tracking, bench.finest))
        .toArray(Shift[]::new);
  }
}
