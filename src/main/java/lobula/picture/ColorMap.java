package lobula.picture;

import java.util.stream.IntStream;

/** Color maps laid out in Oklab (Ottosson 2020), so that equal steps look equal. */
public enum ColorMap {
  /** Hue at constant lightness, for directions and phases. */
  CYCLIC,
  /** Blue through white to red, for signed values. */
  DIVERGING,
  /** Dark violet to yellow, for magnitudes. */
  SEQUENTIAL,
  GRAY;

  /** Drawn where a map is NaN. */
  static final int NO_ANSWER = 0x8c8c8c;

  private static final int HUES = 360;
  private static final int SHADES = 64;

  /** Filled as colors are needed; 0 is not yet known, or black. */
  private static final int[] WHEEL = new int[HUES * SHADES];

  /** The color at {@code share}, from 0 to 1, as RGB. */
  int rgb(double share) {
    double at = Math.max(0, Math.min(1, share));
    double away = Math.abs(2 * at - 1);
    return switch (this) {
      case CYCLIC -> direction(360 * at, 1);
      case DIVERGING -> oklch(0.97 - 0.52 * away, 0.17 * Math.pow(away, 0.85), at < 0.5 ? 260 : 27);
      case SEQUENTIAL -> oklch(0.2 + 0.73 * at, 0.07 + 0.1 * Math.sqrt(at), 290 + 175 * at);
      case GRAY -> 0x010101 * (int) Math.round(255 * at);
    };
  }

  /** The hue of a direction in degrees, at a brightness from 0 to 1. */
  static int direction(double degrees, double brightness) {
    int hue = Math.floorMod(Math.round(degrees), HUES);
    int shade = (int) Math.round(Math.max(0, Math.min(1, brightness)) * (SHADES - 1));
    int index = hue * SHADES + shade;
    if (WHEEL[index] == 0) {
      double level = (double) shade / (SHADES - 1);
      // The largest chroma at which every hue fits in sRGB.
      WHEEL[index] = oklch(0.75 * level, 0.127 * level, hue + 25);
    }
    return WHEEL[index];
  }

  /** One RGB with a share of another mixed in. */
  static int mix(int under, int over, double share) {
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      rgb |=
          (int) Math.round((1 - share) * (under >> shift & 0xff) + share * (over >> shift & 0xff))
              << shift;
    }
    return rgb;
  }

  int[] table() {
    return IntStream.range(0, 256).map(i -> rgb(i / 255.0)).toArray();
  }

  private static int oklch(double lightness, double chroma, double hue) {
    double a = chroma * Math.cos(Math.toRadians(hue));
    double b = chroma * Math.sin(Math.toRadians(hue));
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
        | (srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
        | srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int srgb(double linear) {
    double value = Math.max(0, Math.min(1, linear));
    return (int)
        Math.round(
            255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * Math.pow(value, 1 / 2.4) - 0.055));
  }
}
