package lobula.settings;

import java.util.EnumSet;
import java.util.List;
import lobula.model.stimulus.BarRule;
import lobula.model.stimulus.Bars;
import lobula.model.stimulus.LoomingDisc;
import lobula.model.stimulus.PatternMovie;
import lobula.model.stimulus.Plaid;
import lobula.model.stimulus.RandomDots;
import lobula.model.stimulus.Screen;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/** Reads the options of the stimuli that tell detectors apart. */
public final class PatternOptions {
  private static final double MAX_LENGTH = 1e5;

  /** In Hz: an update lasts as long as a fly's delay. */
  private static final double USUAL_RATE = 20;

  /** The share of the screen that dots cover: few enough that they seldom overlap. */
  private static final double DOT_COVER = 0.08;

  /**
   * In degrees. A screen of unknown size is this wide or high, so that a looming disc fills it just
   * before it hits.
   */
  private static final double USUAL_FIELD = 120;

  private enum Kind {
    PHI,
    REVERSE_PHI,
    TWO_FLASHES,
    TWO_POINT_GLIDER,
    CONVERGING_GLIDER,
    DIVERGING_GLIDER,
    TERNARY_NOISE,
    RANDOM_DOTS,
    PLAID,
    LOOMING
  }

  private enum Contrast {
    ON,
    OFF
  }

  private enum Parts {
    BOTH,
    FIRST,
    SECOND
  }

  private final Options options;
  private final Screen screen;

  private PatternOptions(Options options, Screen screen) {
    this.options = options;
    this.screen = screen;
  }

  public static PatternMovie read(Options options) {
    Kind kind = options.choice("pattern", Kind.class);
    Screen screen =
        StimulusOptions.screen(
            options, EnumSet.range(Kind.TWO_POINT_GLIDER, Kind.RANDOM_DOTS).contains(kind));
    return new PatternMovie(
        screen,
        StimulusOptions.mean(options),
        StimulusOptions.contrast(options),
        new PatternOptions(options, screen).pattern(kind));
  }

  private PatternMovie.Pattern pattern(Kind kind) {
    return switch (kind) {
      case PHI, REVERSE_PHI ->
          bars(new BarRule.Phi(stripe(), sign("on"), kind == Kind.PHI ? 1 : -1));
      case TWO_FLASHES -> flashes();
      case TWO_POINT_GLIDER -> bars(new BarRule.TwoPointGlider(parity(), screen.seed()));
      case CONVERGING_GLIDER, DIVERGING_GLIDER ->
          bars(
              new BarRule.ThreePointGlider(
                  kind == Kind.CONVERGING_GLIDER, parity(), screen.seed()));
      case TERNARY_NOISE -> bars(new BarRule.TernaryNoise(parity(), screen.seed()));
      case RANDOM_DOTS -> dots();
      case PLAID -> plaid();
      case LOOMING -> looming();
    };
  }

  private Bars bars(BarRule rule) {
    return new Bars(direction(), step(), rate(), rule);
  }

  /** In steps. */
  private int stripe() {
    options.derive("bar_width", Decimal.format(4 * step()) + "px");
    double steps = Decimal.snap(options.pixels("bar_width", step(), 4 * MAX_LENGTH) / step());
    if (Math.abs(steps - Math.rint(steps)) > 1e-6) {
      options.note("bar_width is rounded to " + Math.round(steps) + " whole steps.");
    }
    return (int) Math.round(steps);
  }

  private Bars flashes() {
    Parts parts = options.choice("parts", Parts.class);
    if (2 * step() > Math.max(screen.width(), screen.height())) {
      options.note("The screen is narrower than the two flashes. Use a smaller step.");
    }
    if (rate() * screen.frames() < 3) {
      options.note(
          "The movie ends before the second flash does. Use more frames, or a higher update_rate.");
    }
    return bars(
        new BarRule.TwoFlashes(
            parts == Parts.SECOND ? 0 : sign("on"),
            parts == Parts.FIRST ? 0 : sign("on") * parity()));
  }

  private RandomDots dots() {
    double size = options.derive("dot_size", options.text("step")).pixels("dot_size", 0.1, 1e3);
    options.derive(
        "dots",
        Long.toString(
            Math.max(
                1,
                Math.min(
                    10_000_000,
                    Math.round(DOT_COVER * screen.width() * screen.height() / (size * size))))));
    return new RandomDots(
        options.whole("dots", 1, 10_000_000),
        size,
        direction(),
        options.pixels("step", 0, MAX_LENGTH),
        rate(),
        options.number("coherence", 0, 1),
        sign("on"));
  }

  private Plaid plaid() {
    Parts parts = options.choice("parts", Parts.class);
    double half = options.number("plaid_angle", 0, 180) / 2;
    List<Double> both = List.of(direction() + half, direction() - half);
    return new Plaid(
        both.subList(parts == Parts.SECOND ? 1 : 0, parts == Parts.FIRST ? 1 : 2),
        options.pixels("wavelength", 2, MAX_LENGTH),
        options.frequency("temporal_frequency", -0.5, 0.5));
  }

  private LoomingDisc looming() {
    options.derive("collision", screen.frames() + "frames");
    options.derive(
        "pixels_per_degree",
        Decimal.format(Math.max(screen.width(), screen.height()) / USUAL_FIELD));
    return new LoomingDisc(
        options.frames("size_to_speed", 1e-6, 1e9),
        options.frames("collision", 0, 1e9),
        options.number("pixels_per_degree", 1e-3, 1e4),
        sign("off"));
  }

  private double direction() {
    return options.number("direction", -360, 360);
  }

  private double step() {
    return options.pixels("step", 1, MAX_LENGTH);
  }

  /** For each frame. */
  private double rate() {
    options.derive(
        "update_rate",
        USUAL_RATE * screen.calibration().frameInterval() > 1
            ? "1/frame"
            : Decimal.format(USUAL_RATE) + "Hz");
    double rate = options.frequency("update_rate", 0, 1e9);
    if (rate > 1) {
      throw new UsageException(
          "update_rate is "
              + options.text("update_rate")
              + ", but there are only "
              + Decimal.brief(1 / screen.calibration().frameInterval())
              + " frames a second. Use a lower rate, or a shorter frame_interval.");
    }
    return rate;
  }

  private int parity() {
    double parity = options.number("parity", -1, 1);
    if (Math.abs(parity) != 1) {
      throw new UsageException("parity is " + options.text("parity") + ", but must be 1 or -1.");
    }
    return (int) parity;
  }

  private int sign(String usual) {
    return options.derive("polarity", usual).choice("polarity", Contrast.class) == Contrast.ON
        ? 1
        : -1;
  }
}
