package lobula.model.stimulus;

import java.util.SplittableRandom;

/**
 * Gaussian dots carried by a flow. Each fades in, lives for a while and is born again elsewhere, so
 * that their density stays even however long the flow expands.
 */
record Dots(Screen screen, Flow flow, double sigma) {
  private static final double LIFE_FRAMES = 40;
  private static final double FADE_FRAMES = 6;

  /** Pixels for each dot, in units of σ². */
  private static final double AREA_PER_DOT = 30;

  /** The dots at frame t, from 0 between them to 1 on them. */
  float[] plane(int t) {
    float[] plane = new float[screen.width() * screen.height()];
    double life = Math.max(2, Math.min(LIFE_FRAMES, 0.5 / Math.abs(flow.expansion())));
    // Dots are placed at the middle of their lives, so the field must hold all that can drift in.
    double pad = 4 * sigma + Math.min(reachIn(life / 2), Math.max(screen.width(), screen.height()));
    double width = screen.width() + 2 * pad;
    double height = screen.height() + 2 * pad;
    int count = (int) Math.ceil(width * height / (AREA_PER_DOT * sigma * sigma));
    for (int dot = 0; dot < count; dot++) {
      double lives = t / life + (double) dot / count;
      double age = (lives - Math.floor(lives)) * life;
      SplittableRandom random = PhotonNoise.stream(-1L - screen.seed(), count * (long) lives + dot);
      double x = random.nextDouble(width) - pad;
      double y = random.nextDouble(height) - pad;
      Flow.Move move = flow.after(flow.progress(t) - flow.progress(t - age + life / 2));
      draw(
          plane,
          move.column(x, y),
          move.row(x, y),
          Math.min(1, Math.min(age, life - age) / FADE_FRAMES * LIFE_FRAMES / life));
    }
    return plane;
  }

  private double reachIn(double frames) {
    double farthest =
        Math.hypot(
            Math.abs(flow.centerX()) + screen.width(), Math.abs(flow.centerY()) + screen.height());
    return frames
        * (Math.hypot(flow.right(), flow.up())
            + Math.hypot(flow.expansion(), flow.rotation()) * farthest);
  }

  private void draw(float[] plane, double column, double row, double brightness) {
    double reach = 4 * sigma;
    for (int y = (int) Math.max(0, Math.ceil(row - reach));
        y <= Math.min(screen.height() - 1, row + reach);
        y++) {
      for (int x = (int) Math.max(0, Math.ceil(column - reach));
          x <= Math.min(screen.width() - 1, column + reach);
          x++) {
        double squared = ((x - column) * (x - column) + (y - row) * (y - row)) / (sigma * sigma);
        int i = y * screen.width() + x;
        plane[i] += (float) ((1 - plane[i]) * brightness * Math.exp(-squared / 2));
      }
    }
  }
}
