package lobula.movie;

import java.util.Locale;
import java.util.Map;

/** The spellings and sizes of units of length and time. */
@Internal
public final class Units {
  private static final Map<String, Double> METERS =
      Map.of("nm", 1e-9, "um", 1e-6, "mm", 1e-3, "cm", 1e-2, "m", 1.0, "inch", 0.0254);
  private static final Map<String, Double> SECONDS =
      Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86400.0);

  private Units() {}

  /** One spelling for each unit; an unknown unit keeps its own. */
  public static String canonical(String unit) {
    String plain =
        unit.strip()
            .toLowerCase(Locale.ROOT)
            .replace("\\u00b5", "u")
            .replace('\u00b5', 'u')
            .replace('\u03bc', 'u');
    return switch (plain) {
      case "pixel", "pixels" -> "px";
      case "micron", "microns", "micrometer", "micrometers", "micrometre", "micrometres" -> "um";
      case "nanometer", "nanometre" -> "nm";
      case "millimeter", "millimetre" -> "mm";
      case "inches" -> "inch";
      case "\u00b0", "degree", "degrees" -> "deg";
      case "frame" -> "frames";
      case "usec", "microsecond", "microseconds" -> "us";
      case "msec", "millisecond", "milliseconds" -> "ms";
      case "sec", "secs", "second", "seconds" -> "s";
      case "mins", "minute", "minutes" -> "min";
      case "hr", "hrs", "hour", "hours" -> "h";
      case "day", "days" -> "d";
      default -> plain;
    };
  }

  /** NaN if this is no unit of length. */
  public static double meters(String unit) {
    return METERS.getOrDefault(canonical(unit), Double.NaN);
  }

  /** NaN if this is no unit of time. */
  public static double seconds(String unit) {
    return SECONDS.getOrDefault(canonical(unit), Double.NaN);
  }
}
