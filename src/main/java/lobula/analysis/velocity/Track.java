package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;

/**
 * The predicted displacement of each pair of a {@link Layer}: one field that they share, and each
 * pair's own departure from it. A departure is kept only as far as that pair alone proves it, so a
 * steady flow is measured from all its pairs together, and a burst or a pulse pair by pair.
 */
final class Track {
  /**
   * χ² that a change must pass. Noise in two components does so once in 90 cells, and for a single
   * pair once in 400.
   */
  static final double SHARED_PROOF = 9;

  static final double OWN_PROOF = 12;

  /**
   * In a level's pixels. After a longer step the pairs are read again; a shorter one is linear
   * within 1%.
   */
  static final double LINEAR = 0.25;

  /** The share of the cells that is too small to go back for. */
  static final double FEW = 0.003;

  /**
   * In the tracking level's cells: the least that gives one pair enough samples, and a wider look.
   */
  private static final double POOL = 1;

  private static final double NEARBY = 3;

  /** In a level's pixels. A gradient says little about a longer shift. */
  private static final double LONGEST_STEP = 1.5;

  /**
   * A departure below this share of the shared speed changes no mean, and is not worth a prediction
   * of its own.
   */
  private static final double NEGLIGIBLE = 0.03;

  private static final int MOST_ROUNDS = 4;

  /**
   * Gradients alone are tried first if every pair has a match in this share of the cells. That
   * saves the search.
   */
  private static final double MOSTLY = 0.5;

  final Layer layer;
  private final Bench bench;
  private final Level tracking;

  /** Over the finest cells. */
  private Shift shared;

  /** Over the tracking level's cells. */
  private final List<Shift> own;

  /** Of each pair at the tracking level, under the prediction as it stands. */
  private final List<Moments> moments;

  /**
   * Each pair's fit over merged cells, which is cheap, as it was last read; and all the pairs'
   * fits.
   */
  private final List<Fit> glances;

  private Fit glance;
  private Fit together;

  /**
   * What has been worked out from the prediction as it stands. A window that holds the whole block
   * asks again.
   */
  private final Map<Integer, Shift> predictions = new ConcurrentHashMap<>();

  private final Map<Level, Moments> measured = new HashMap<>();
  private List<Integer> measuredPairs = List.of();

  /**
   * @param expected over the finest cells
   * @param moments one for each pair at the tracking level, which it takes over
   * @param familiar whether a fit under it is no worse than one that a search has already failed to
   *     better
   */
  Track(Bench bench, Layer layer, Shift expected, List<Moments> moments, Predicate<Fit> familiar) {
    this.bench = bench;
    this.layer = layer;
    tracking = bench.tracking;
    shared = expected;
    own = new ArrayList<>(all().stream().map(pair -> Shift.none(tracking)).toList());
    this.moments = moments;
    layer.each(tracking, all(), pair -> expected, moments);
    glances = new ArrayList<>(bench.each(moments.size(), pair -> glance(bench, moments.get(pair))));
    Moments sum = total(moments);
    glance = glance(bench, sum);
    together = new Fit(sum, bench.pooling, POOL);
    follow(expected, familiar.test(glance));
  }

  /** Of one pair, as it is and with nothing expected. */
  static Track of(Bench bench, Pair pair) {
    return new Track(
        bench,
        new Layer(bench, List.of(pair), false, false),
        Shift.none(bench.finest),
        List.of(new Moments(bench.tracking)),
        fit -> false);
  }

  private void follow(Shift expected, boolean familiar) {
    // In noise nothing ever counts as matched, so there it is not worth trying.
    if (glances.stream()
            .allMatch(fit -> fit.share(cell -> fit.known(cell) || !fit.sampled(cell)) > MOSTLY)
        && (!familiar || glance.share(glance::unmatched) <= FEW)) {
      descend();
      if (glances.stream().allMatch(fit -> fit.share(fit::unmatched) <= FEW)) {
        return;
      }
      shared = expected;
      own.replaceAll(departure -> Shift.none(tracking));
      read(all());
    }
    if (!familiar && together.share(together::unmatched) > FEW) {
      searchTogether();
    }
    if (count() > 1) {
      searchStrays();
    }
    descend();
  }

  int count() {
    return layer.pairs.size();
  }

  List<Integer> all() {
    return IntStream.range(0, count()).boxed().toList();
  }

  /** Whether some pair is far from the shared field in most places. */
  boolean isUnsteady() {
    return own.stream()
        .anyMatch(departure -> departure.shareBeyond(LINEAR * tracking.step()) > MOSTLY);
  }

  Shift shared() {
    return shared;
  }

  /** Over the finest cells. */
  Shift predicted(int pair) {
    return predictions.computeIfAbsent(
        pair,
        key ->
            own.get(pair).shareBeyond(0) == 0
                ? shared
                : shared.plus(own.get(pair).refine(tracking, bench.finest), 1));
  }

  /** Over the tracking level's cells. */
  Shift departure(int pair) {
    return own.get(pair);
  }

  /**
   * What a pair asks for beyond its prediction, over the tracking level's cells. It is noisy, but
   * unbiased, so a region's mean shows what no one cell can prove.
   */
  Shift unproven(int pair) {
    float[][] sums = moments.get(pair).sums;
    float[] count = bench.pooling.apply(sums[Moments.COUNT], tracking, POOL);
    Shift b =
        bench.pooling.apply(new Shift(sums[Moments.GX_T], sums[Moments.GY_T]), tracking, POOL);
    Shift rest = Shift.none(tracking);
    float[][] inverse = together.inverse;
    for (int cell = 0; cell < count.length; cell++) {
      float scale = count[cell] > 1 ? -tracking.step() / count[cell] : 0;
      rest.x()[cell] = scale * (inverse[0][cell] * b.x()[cell] + inverse[1][cell] * b.y()[cell]);
      rest.y()[cell] = scale * (inverse[1][cell] * b.x()[cell] + inverse[2][cell] * b.y()[cell]);
    }
    return rest;
  }

  /** The part of that which the cells around prove together. */
  Shift provenNearby(Shift unproven) {
    Shift wide = bench.pooling.apply(unproven, tracking, NEARBY);
    // Less than the ratio of the areas, as half of a pool can lie beyond an edge.
    double gain = (1 + NEARBY * NEARBY / 2) / count();
    float[] shares = new float[tracking.count()];
    for (int cell = 0; cell < shares.length; cell++) {
      double chiSquared =
          together.known(cell)
              ? gain * together.noiseChiSquared(cell, wide.x()[cell], wide.y()[cell])
              : 0;
      shares[cell] = chiSquared > OWN_PROOF ? (float) (1 - Math.pow(OWN_PROOF / chiSquared, 2)) : 0;
    }
    return wide.times(shares);
  }

  /** The mean correlation of a pair's gradients. */
  double match(int pair) {
    Fit fit = glances.get(pair);
    return IntStream.range(0, fit.level.count())
        .filter(fit::sampled)
        .mapToDouble(fit::correlation)
        .average()
        .orElse(0);
  }

  /** All the pairs' fit over merged cells of the tracking level. */
  Fit glance() {
    return glance;
  }

  /** The moments of some of the pairs under their predictions. */
  Moments moments(Level level, List<Integer> pairs) {
    if (!pairs.equals(measuredPairs)) {
      measured.clear();
      measuredPairs = pairs;
    }
    return measured.computeIfAbsent(
        level,
        unused ->
            level.equals(tracking)
                ? total(pairs.stream().map(moments::get).toList())
                : layer.sum(level, pairs, predict(pairs)));
  }

  /** Moves the shared field, and lets each pair find its departure from it again. */
  void move(Shift by) {
    shared = shared.plus(by, 1);
    read(all());
    step(all(), Shift.none(tracking), together.shift, glance.shift);
  }

  /** Moves the shared field by so little that the moments follow without another reading. */
  void nudge(Shift by) {
    shared = shared.plus(by, 1);
    predictions.clear();
    measured.replaceAll((level, sums) -> sums.shifted(by.coarsen(bench.finest, level), 1));
    Shift coarse = by.coarsen(bench.finest, tracking);
    bench.workers.share(count(), pair -> moments.get(pair).shift(coarse, 1));
  }

  private IntFunction<Shift> predict(List<Integer> pairs) {
    bench.workers.forEach(pairs.size(), (worker, i) -> predicted(pairs.get(i)));
    return this::predicted;
  }

  private void changed() {
    predictions.clear();
    measured.clear();
  }

  /** Reads some of the pairs again. */
  private void read(List<Integer> pairs) {
    changed();
    layer.each(tracking, pairs, predict(pairs), moments);
    bench.workers.share(
        pairs.size(), i -> glances.set(pairs.get(i), glance(bench, moments.get(pairs.get(i)))));
    Moments sum = total(moments);
    glance = glance(bench, sum);
    together = new Fit(sum, bench.pooling, POOL);
  }

  private static Fit glance(Bench bench, Moments moments) {
    return new Fit(moments.merged(), bench.pooling, POOL / 2);
  }

  private Moments total(List<Moments> parts) {
    Moments sum = new Moments(tracking);
    bench.workers.share(
        Moments.SIZE,
        moment -> parts.forEach(part -> Rows.add(sum.sums[moment], part.sums[moment])));
    return sum;
  }

  private void searchTogether() {
    Shift before = shared.coarsen(bench.finest, tracking);
    Shift change = Search.find(bench, layer, all(), before, true).plus(before, -1);
    if (change.shareBeyond(0) > 0) {
      shared = shared.plus(change.refine(tracking, bench.finest), 1);
      read(all());
    }
  }

  private void searchStrays() {
    List<Optional<float[]>> strays = Strays.find(bench.pooling, glances, glance);
    if (strays.stream().allMatch(Optional::isEmpty)) {
      return;
    }
    Shift common = shared.coarsen(bench.finest, tracking);
    Shift mean = Shift.none(tracking);
    for (int pair : all()) {
      strays
          .get(pair)
          .ifPresent(
              where ->
                  own.set(
                      pair,
                      Search.find(bench, layer, List.of(pair), common, false)
                          .plus(common, -1)
                          .times(glance.level.refine(where, tracking))));
      mean.add(own.get(pair), 1.0 / count());
    }
    own.forEach(departure -> departure.add(mean, -1));
    shared = common.plus(mean, 1).refine(tracking, bench.finest);
    read(all());
  }

  /** Steps along the gradients until the steps are short. */
  private void descend() {
    List<Integer> pairs = all();
    for (int round = 1; ; round++) {
      Shift common =
          pairs.size() == count()
              ? proven(together, Shift.none(tracking), SHARED_PROOF)
              : Shift.none(tracking);
      pairs = step(pairs, common, common, common.coarsen(tracking, glance.level));
      if (pairs.isEmpty() || round == MOST_ROUNDS) {
        return;
      }
      read(pairs);
    }
  }

  /**
   * Moves the shared field by {@code common}, and each of some freshly read pairs by what it proves
   * beyond a base, which is given over both sizes of cell. Returns those whose step was too long to
   * be linear.
   */
  private List<Integer> step(List<Integer> pairs, Shift common, Shift base, Shift mergedBase) {
    changed();
    shared = shared.plus(common.refine(tracking, bench.finest), 1);
    Shift speed = shared.coarsen(bench.finest, glance.level);
    List<Boolean> far =
        bench.each(
            pairs.size(),
            i -> {
              int pair = pairs.get(i);
              Shift departure =
                  count() > 1 && departs(glances.get(pair), mergedBase, speed)
                      ? proven(new Fit(moments.get(pair), bench.pooling, POOL), base, OWN_PROOF)
                      : Shift.none(tracking);
              own.get(pair).add(departure, 1);
              Shift step = departure.plus(common, 1);
              moments.get(pair).shift(step, 1);
              return step.shareBeyond(LINEAR * tracking.step()) > 3 * FEW;
            });
    return IntStream.range(0, far.size()).filter(far::get).mapToObj(pairs::get).toList();
  }

  /** Noise alone passes twice the proof in one of 160,000 cells. */
  private static boolean departs(Fit fit, Shift base, Shift speed) {
    Shift step = fit.shift.plus(base, -1);
    return fit.share(
            cell ->
                fit.known(cell)
                    && step.length(cell) > NEGLIGIBLE * speed.length(cell)
                    && fit.noiseChiSquared(cell, step.x()[cell], step.y()[cell]) > 2 * OWN_PROOF)
        > 0;
  }

  /**
   * What a fit asks for beyond {@code base}, shrunk by how much of it noise could explain. Cells
   * without a match follow their neighbors.
   */
  private Shift proven(Fit fit, Shift base, double proof) {
    Level level = fit.level;
    Shift step = fit.shift.plus(base, -1);
    float[] known = new float[level.count()];
    float[] scale = new float[level.count()];
    boolean gaps = false;
    for (int cell = 0; cell < known.length; cell++) {
      if (fit.known(cell)) {
        known[cell] = 1;
        double length = step.length(cell) / level.step();
        double chiSquared = fit.noiseChiSquared(cell, step.x()[cell], step.y()[cell]);
        scale[cell] =
            chiSquared <= proof
                ? 0
                : (float)
                    ((1 - Math.pow(proof / chiSquared, 2)) * Math.min(1, LONGEST_STEP / length));
      } else {
        gaps = true;
      }
    }
    return gaps ? bench.pooling.fill(step.times(scale), known, level, 2) : step.times(scale);
  }
}
