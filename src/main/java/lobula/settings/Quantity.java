package lobula.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Units;
import lobula.movie.UsageException;

/** A number and its unit as the user wrote them for the option {@code name}. */
record Quantity(String name, String text, double value, String unit) {
  private static final Pattern FORM =
      Pattern.compile("(" + Decimal.SYNTAX + ")\\s*([\\p{L}\u00b0/][\\p{L}/]*)?");

  static Quantity parse(String name, String text, String example) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new UsageException(
          name
              + ": cannot read '"
              + text
              + "'. Write a number and its unit, such as "
              + example
              + ".");
    }
    String unit = form.group(2) == null ? "" : Units.canonical(form.group(2));
    return new Quantity(name, text, Decimal.parse(name, form.group(1)), unit);
  }

  /** The unit of a length, or of the length in a speed; empty if there is none. */
  String lengthUnit() {
    return Units.canonical(unit.replaceFirst("/.*", ""));
  }

  double pixels(Calibration calibration) {
    return value * pixelsPer(unit, calibration);
  }

  double frames(Calibration calibration) {
    if (unit.isEmpty() && value != 0) {
      throw new UsageException(
          name
              + ": '"
              + text
              + "' needs a unit. Write "
              + text
              + "frames, "
              + text
              + "ms or "
              + text
              + "s.");
    }
    return value == 0 && unit.isEmpty() ? 0 : value * framesPer(unit, calibration);
  }

  /** The time from frame to frame, which may be given as a rate. A bare number is in seconds. */
  double seconds() {
    double seconds =
        switch (unit) {
          case "" -> value;
          case "fps", "hz", "/s", "frames/s", "frame/s", "frames/sec", "f/s" -> 1 / value;
          case "khz", "kfps" -> 1e-3 / value;
          default -> value * Units.seconds(unit);
        };
    if (Double.isNaN(seconds)) {
      throw unknownUnit("ms, s, min, h or fps");
    }
    return seconds;
  }

  /** A bare number is in Hz where the frame interval is known, and otherwise per frame. */
  double cyclesPerFrame(Calibration calibration) {
    return switch (unit) {
      case "" -> value * calibration.timeStep();
      case "hz", "/s" -> value / framesPer("s", calibration);
      case "/frame", "cycles/frame" -> value;
      default -> throw unknownUnit("Hz or cycles/frame");
    };
  }

  /** A bare number is in px/frame. */
  double pixelsPerFrame(Calibration calibration) {
    int slash = unit.indexOf('/');
    if (slash < 0 && !unit.isEmpty()) {
      throw unknownUnit("a length per time, such as px/frame, px/s or deg/s");
    }
    return slash < 0
        ? value
        : value
            * pixelsPer(unit.substring(0, slash), calibration)
            / framesPer(unit.substring(slash + 1), calibration);
  }

  /**
   * A rate of {@code what} (which may be left out) per time. Like a duration, it needs its unit.
   */
  double perFrame(String what, Calibration calibration) {
    int slash = unit.indexOf('/');
    if (unit.isEmpty() && value != 0) {
      throw new UsageException(
          name
              + ": '"
              + text
              + "' needs a unit. Write "
              + text
              + what
              + "/s or "
              + text
              + what
              + "/frame.");
    }
    if (unit.isEmpty()) {
      return 0;
    }
    if (slash < 0 || (slash > 0 && !Units.canonical(unit.substring(0, slash)).equals(what))) {
      throw unknownUnit(what + "/frame or " + what + "/s");
    }
    return value / framesPer(unit.substring(slash + 1), calibration);
  }

  private double pixelsPer(String spelling, Calibration calibration) {
    String length = Units.canonical(spelling);
    if (length.isEmpty() || length.equals("px")) {
      return 1;
    }
    if (length.equals("deg")) {
      if (Double.isNaN(calibration.pixelsPerDegree())) {
        throw new UsageException(
            name
                + " is "
                + text
                + ", but the size of a degree is unknown. Set pixels_per_degree, or give "
                + name
                + " in px.");
      }
      return calibration.pixelsPerDegree();
    }
    if (length.equals(Units.canonical(calibration.unit()))) {
      return 1 / calibration.pixelWidth();
    }
    if (Double.isNaN(Units.meters(length))) {
      throw unknownUnit("px, deg or the image's unit");
    }
    double pixels =
        Units.meters(length) / (calibration.pixelWidth() * Units.meters(calibration.unit()));
    if (Double.isNaN(pixels)) {
      throw new UsageException(
          name
              + " is "
              + text
              + ", but the image is measured in "
              + calibration.unit()
              + ". Set pixel_size, or give "
              + name
              + " in px.");
    }
    return pixels;
  }

  private double framesPer(String time, Calibration calibration) {
    if (Units.canonical(time).equals("frames")) {
      return 1;
    }
    if (Double.isNaN(Units.seconds(time))) {
      throw unknownUnit("frames, ms or s");
    }
    if (!calibration.timed()) {
      throw new UsageException(
          name
              + " is "
              + text
              + ", but the movie has no frame interval. Set frame_interval (such as 0.01 or 10ms),"
              + " or give "
              + name
              + " in terms of frames.");
    }
    return Units.seconds(time) / calibration.frameInterval();
  }

  private UsageException unknownUnit(String known) {
    return new UsageException(
        name + ": the unit of '" + text + "' does not fit. Use " + known + ".");
  }
}
