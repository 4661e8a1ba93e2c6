package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lobula.run.Catalog;

/**
 * A row of newer.csv, whose values were computed apart from Lobula, and the movies that they are
 * of.
 */
public record Newer(
    String model, String stimulus, String parameters, String quantity, double value) {
  /** In seconds. */
  private static final double DT = 0.00025;

  /** Every stimulus is drawn this far beyond both ends of the columns that count. */
  public static final int MARGIN = 12;

  /** By seconds, and by columns from the first that counts. */
  private interface Picture {
    double at(double t, int x, int y);
  }

  public static List<Newer> rows() {
    return new String(Catalog.resource("newer.csv"), UTF_8)
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Newer(cells[0], cells[1], cells[2], cells[3], Double.parseDouble(cells[4])))
        .toList();
  }

  public String text(String key) {
    return new Expected(model, parameters, quantity, value).of(key);
  }

  public double number(String key) {
    return Double.parseDouble(text(key));
  }

  /** Not for flashes and gliders, whose rows compare several movies. */
  public ImagePlus movie() {
    return switch (stimulus) {
      case "grating" -> grating(number("hz"), number("contrast"));
      case "surrounded" -> surrounded(number("background"));
      case "edge" -> edge(number("polarity"), number("direction"));
      case "phi" -> phi(number("rate"), number("parity"));
      case "ternary" -> ternary(number("parity"));
      case "dots" -> dots(number("coherence"));
      case "plaid" -> plaid(text("slopes").contains("/"));
      case "looming" ->
          draw(
              1,
              12,
              17,
              (t, x, y) ->
                  1
                      - 0.5
                          * clip(
                              Math.toDegrees(Math.atan(0.1 / (1.1 - t))) / 5
                                  - Math.hypot(x, y - 8)
                                  + 0.5));
      default -> throw new IllegalArgumentException(stimulus);
    };
  }

  private static ImagePlus draw(double seconds, int width, int height, Picture picture) {
    return Movies.timed(
        Movies.of(
            width + 2 * MARGIN,
            height,
            (int) Math.round(seconds / DT),
            (x, y, t) -> picture.at(t * DT, (int) x - MARGIN, (int) y)),
        DT);
  }

  private static int step(double t, double rate) {
    return (int) Math.floor(t * rate + 1e-9);
  }

  private static double clip(double value) {
    return Math.max(0, Math.min(1, value));
  }

  private static double sine(double cycles) {
    return Math.sin(2 * Math.PI * cycles);
  }

  private static ImagePlus grating(double hz, double contrast) {
    return draw(4, 8, 1, (t, x, y) -> 1 + contrast * sine(x / 8.0 - hz * t));
  }

  private static ImagePlus surrounded(double background) {
    return draw(
        4,
        2,
        1,
        (t, x, y) ->
            1 + (x >= 0 && x <= 2 ? 0.1 * sine(x / 8.0 - 2 * t) : background * sine(2 * t)));
  }

  private static ImagePlus edge(double polarity, double direction) {
    return draw(
        4, 1, 1, (t, x, y) -> 1 + polarity * (clip(10 * (t - 1.5) - direction * x + 0.5) - 0.5));
  }

  private static ImagePlus phi(double rate, double parity) {
    return draw(
        4,
        22,
        1,
        (t, x, y) ->
            1.3
                + (Math.floorMod(x - step(t, rate), 22) < 11
                    ? 0.25 * Math.pow(parity, step(t, rate))
                    : 0));
  }

  /** A flash in a column beyond the screen is none. */
  public static ImagePlus flashes(int first, int second) {
    return draw(
        1,
        1,
        1,
        (t, x, y) ->
            (step(t, 10) == 1 && x == first) || (step(t, 10) == 2 && x == second) ? 1.5 : 1);
  }

  private static int[][] signs(int rows, int columns) {
    Random random = new Random(1);
    int[][] signs = new int[rows][columns];
    for (int[] row : signs) {
      Arrays.setAll(row, x -> random.nextBoolean() ? 1 : -1);
    }
    return signs;
  }

  public static ImagePlus glider(String kind, int parity) {
    int[][] s = signs(160, 64 + 2 * MARGIN);
    boolean three = !kind.equals("two-point");
    for (int n = 1; n < s.length; n++) {
      for (int x = 1; x < s[n].length; x++) {
        s[n][x] =
            s[n - 1][x - 1]
                * (!three ? parity : kind.equals("converging") ? s[n - 1][x] : s[n][x - 1]);
      }
    }
    return draw(4, 64, 1, (t, x, y) -> 1 + 0.5 * (three ? parity : 1) * s[step(t, 40)][x + MARGIN]);
  }

  private static ImagePlus ternary(double parity) {
    int[][] b = signs(161, 65 + 2 * MARGIN);
    return draw(
        4,
        64,
        1,
        (t, x, y) ->
            1 + 0.25 * (b[step(t, 40) + 1][x + MARGIN + 1] + parity * b[step(t, 40)][x + MARGIN]));
  }

  private static ImagePlus dots(double coherence) {
    Random random = new Random(1);
    int[][] places = new int[40][];
    boolean[][][] lit = new boolean[80][8][64];
    for (int n = 0; n < lit.length; n++) {
      for (int dot = 0; dot < places.length; dot++) {
        boolean steps = random.nextFloat() < coherence && n > 0;
        int[] landing = {(int) (64 * random.nextFloat()), (int) (8 * random.nextFloat())};
        places[dot] = steps ? new int[] {(places[dot][0] + 1) % 64, places[dot][1]} : landing;
        lit[n][places[dot][1]][places[dot][0]] = true;
      }
    }
    return draw(4, 64, 8, (t, x, y) -> lit[step(t, 20)][y][Math.floorMod(x, 64)] ? 2 : 1);
  }

  private static ImagePlus plaid(boolean both) {
    return draw(
        4,
        16,
        8,
        (t, x, y) ->
            1
                + 0.25
                    * (sine(x / 16.0 + y / 8.0 - 2 * t)
                        + (both ? sine(x / 16.0 - y / 8.0 - 2 * t) : 0)));
  }
}
