package lobula.model.detector;

import java.util.List;
import java.util.function.Supplier;
import lobula.engine.filter.Rows;
import lobula.model.retina.Block;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.settings.Options;

/**
 * A correlator, or one of its subunits. With three inputs it is two correlators 60° apart that
 * share their first input (Douglass &amp; Strausfeld 2000), whose subunits are summed.
 */
public final class OpponentUnit implements Unit {
  private final List<Correlator> correlators;
  private final Subtraction subtraction;
  private final Margin margin;
  private final float[] p;
  private final float[] q;
  private final float[] moreP;
  private final float[] moreQ;

  private OpponentUnit(Retina retina, boolean vertical, int inputs, Subtraction subtraction) {
    Movie movie = retina.job().movie();
    double spacing = retina.optics().spacing();
    int axis = vertical ? 90 : 0;
    // Averaging the two detectors beside a pixel would damp the harmonics, so only one is taken.
    List<Baseline> baselines =
        inputs == 2
            ? Baseline.around(spacing, axis, movie).subList(0, 1)
            : List.of(
                Baseline.from(spacing, axis - 30, movie), Baseline.from(spacing, axis + 30, movie));
    correlators =
        baselines.stream()
            .map(baseline -> new Correlator(baseline, vertical, movie.width()))
            .toList();
    this.subtraction = subtraction;
    margin = Baseline.margin(baselines, retina.optics(), movie);
    p = new float[movie.width()];
    q = new float[movie.width()];
    moreP = new float[movie.width()];
    moreQ = new float[movie.width()];
  }

  public static Supplier<Unit> read(Retina retina, Signal signal) {
    Options options = retina.job().options();
    int inputs = options.defaults("inputs=2").whole("inputs", 2, 3);
    Subtraction subtraction =
        switch (signal) {
          case RIGHTWARD, UPWARD -> (p, q, out) -> System.arraycopy(p, 0, out, 0, out.length);
          case LEFTWARD, DOWNWARD -> (p, q, out) -> System.arraycopy(q, 0, out, 0, out.length);
          default -> Subtraction.read(options);
        };
    boolean vertical =
        signal == Signal.VERTICAL || signal == Signal.UPWARD || signal == Signal.DOWNWARD;
    return () -> new OpponentUnit(retina, vertical, inputs, subtraction);
  }

  @Override
  public void respond(Block block, int t, int y, float[] out) {
    for (int i = 0; i < correlators.size(); i++) {
      correlators.get(i).load(block, t, y, false, true);
      correlators.get(i).subunits(i == 0 ? p : moreP, i == 0 ? q : moreQ);
      if (i > 0) {
        Rows.add(p, moreP);
        Rows.add(q, moreQ);
      }
    }
    subtraction.apply(p, q, out);
  }

  @Override
  public Margin margin() {
    return margin;
  }
}
