package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;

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
    List<Shift[]> removed =
        Planes.mean(stretch.removal()) > 0
            ? departures(bench, other.track(), stretch.matched())
            : kept;
    double span =
        stretch.matched().stream()
            .mapToInt(pair -> stretch.pairs().get(pair).span())
            .average()
            .orElse(1);
    boolean removing = Planes.mean(stretch.removal()) > 0;
    List<Step> steps =
        bench.each(
            kept.size(),
            i -> {
              Pair pair = stretch.pairs().get(stretch.matched().get(i));
              Shift[] first = refined(bench, kept.get(i));
              Shift[] second = removing ? refined(bench, removed.get(i)) : first;
              float[] right = new float[present.length];
              float[] up = new float[present.length];
              float[] speed = new float[present.length];
              float perFrame = 1f / pair.span();
              for (int cell = 0; cell < present.length; cell++) {
                Shift[] own = stretch.removal()[cell] > 0 ? second : first;
                float x = (float) span * field.right()[cell] + own[0].x()[cell];
                float y = (float) span * field.up()[cell] - own[0].y()[cell];
                right[cell] = perFrame * (x + own[1].x()[cell]);
                up[cell] = perFrame * (y - own[1].y()[cell]);
                float height = (float) (y / bench.finest.aspect());
                speed[cell] = perFrame * (float) Math.sqrt(x * x + height * height);
              }
              return new Step(
                  pair,
                  new VelocityField(
                      field.cells(), right, up, field.confidence(), field.error(), field.tooFast()),
                  speed);
            });
    steps.forEach(
        step ->
            IntStream.rangeClosed(step.pair.from() + 1, step.pair.to())
                .forEach(t -> sink.accept(t, step.field, step.speed)));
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
