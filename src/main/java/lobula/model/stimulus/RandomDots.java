package lobula.model.stimulus;

import java.util.SplittableRandom;
import lobula.engine.filter.Rows;

/**
 * Square dots that at each update either step, with the probability {@code coherence}, or land
 * anywhere (Newsome &amp; Paré 1988). The screen wraps. Lengths are in pixels.
 *
 * @param direction in degrees counterclockwise from rightward
 * @param rate updates for each frame
 * @param sign 1 for light dots, and -1 for dark ones
 */
public record RandomDots(
    int count, double size, double direction, double step, double rate, double coherence, int sign)
    implements PatternMovie.Pattern {
  @Override
  public float[] plane(Screen screen, int t) {
    Heading heading = new Heading(screen, direction);
    long n = PatternMovie.updates(rate, t);
    float[] plane = new float[screen.width() * screen.height()];
    for (int dot = 0; dot < count; dot++) {
      long landed = coherence == 1 ? 0 : n;
      SplittableRandom random = draws(screen, landed, dot);
      while (landed > 0 && random.nextDouble() < coherence) {
        random = draws(screen, --landed, dot);
      }
      double way = step * (n - landed);
      draw(
          plane,
          screen,
          random.nextInt(screen.width()) + way * heading.cos(),
          random.nextInt(screen.height()) - way * heading.sin());
    }
    Rows.scale(plane, plane, (float) sign);
    return plane;
  }

  private SplittableRandom draws(Screen screen, long update, int dot) {
    return PhotonNoise.stream(-1L - screen.seed(), update * count + dot);
  }

  private void draw(float[] plane, Screen screen, double left, double top) {
    for (long y = (long) Math.floor(top); y < top + size; y++) {
      for (long x = (long) Math.floor(left); x < left + size; x++) {
        int i =
            Math.floorMod(y, screen.height()) * screen.width() + Math.floorMod(x, screen.width());
        plane[i] = (float) Math.min(1, plane[i] + covered(x, left) * covered(y, top));
      }
    }
  }

  private double covered(long pixel, double from) {
    return Math.min(pixel + 1.0, from + size) - Math.max((double) pixel, from);
  }
}
