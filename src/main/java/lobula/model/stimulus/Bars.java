package lobula.model.stimulus;

/**
 * Bars across a direction, which all take new values at each update.
 *
 * @param direction in degrees counterclockwise from rightward
 * @param step the width of one bar, at least a pixel
 * @param rate updates for each frame
 */
public record Bars(double direction, double step, double rate, BarRule rule)
    implements PatternMovie.Pattern {
  @Override
  public float[] plane(Screen screen, int t) {
    Heading heading = new Heading(screen, direction);
    double length = heading.length();
    float[] bars = rule.bars((int) Math.ceil(length / step - 1e-9), PatternMovie.updates(rate, t));
    // A pixel on a border takes its share of both bars.
    return heading.draw(
        along -> {
          double from = Math.max(0, along + length / 2 - 0.5);
          int bar = Math.min(bars.length - 1, (int) (from / step));
          double share = Math.min(1, (bar + 1) * step - from);
          return share * bars[bar] + (1 - share) * bars[Math.min(bars.length - 1, bar + 1)];
        });
  }
}
