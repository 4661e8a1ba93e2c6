package lobula.settings;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Settings;
import lobula.movie.Units;
import lobula.movie.UsageException;

/**
 * Reads {@link Settings} for one run: applies defaults, converts units, enforces limits, and keeps
 * what each option came to. Every way in passes through here.
 */
public final class Options {
  private final Map<String, String> given = new LinkedHashMap<>();
  private final Map<String, String> defaults = new HashMap<>();
  private final Map<String, String> derived = new LinkedHashMap<>();
  private final Map<String, String> resolved = new LinkedHashMap<>();
  private Calibration calibration = Calibration.NONE;

  public Options(Settings settings) {
    settings
        .asMap()
        .forEach(
            (name, value) -> {
              if (value.isEmpty()) {
                throw new UsageException(
                    name + " has no value. Give it one, or leave it out for its default.");
              }
              if (!value.equalsIgnoreCase(Settings.AUTO)) {
                given.put(name, value);
              }
            });
  }

  /**
   * Lays the calibration options over a movie's own, and converts all later units by the result.
   */
  public Calibration calibrate(Calibration own) {
    calibration = own;
    if (has("pixel_size")) {
      Quantity size = Quantity.parse("pixel_size", text("pixel_size"), "0.65um");
      if (Double.isNaN(Units.meters(size.unit()))) {
        throw new UsageException(
            "pixel_size: '" + size.text() + "' needs a unit of length, such as 0.65um.");
      }
      double width = within("pixel_size", size.value(), 1e-9, 1e9, " " + size.unit());
      calibration =
          new Calibration(
              width, width / own.aspect(), size.unit(), own.frameInterval(), own.pixelsPerDegree());
    }
    if (has("frame_interval") || derived.containsKey("frame_interval")) {
      double seconds =
          Quantity.parse("frame_interval", text("frame_interval"), "0.01 or 10ms").seconds();
      calibration =
          calibration.withFrameInterval(within("frame_interval", seconds, 1e-12, 1e8, " s"));
    } else if (own.timed()) {
      derive("frame_interval", Decimal.format(own.frameInterval()) + "s");
    }
    if (has("pixels_per_degree")) {
      calibration = calibration.withPixelsPerDegree(number("pixels_per_degree", 1e-3, 1e4));
    }
    return calibration;
  }

  public Calibration calibration() {
    return calibration;
  }

  /** Whether the user gave this option a value. */
  public boolean has(String name) {
    return given.containsKey(name);
  }

  /** Sets fixed defaults, written as in a macro. The first one set for an option stands. */
  public Options defaults(String line) {
    OptionString.parse(line).asMap().forEach(defaults::putIfAbsent);
    return this;
  }

  /**
   * Sets a default that follows from the movie or from other options, and so is saved as auto. The
   * first one set stands.
   */
  public Options derive(String name, String value) {
    if (!has(name) && !defaults.containsKey(name)) {
      derived.putIfAbsent(name, value);
    }
    return this;
  }

  public String text(String name) {
    String fixed = given.getOrDefault(name, defaults.get(name));
    resolved.put(name, fixed == null ? Settings.AUTO : fixed);
    String value = fixed == null ? derived.get(name) : fixed;
    if (value == null) {
      throw new UsageException(name + " is needed. Give it a value.");
    }
    return value;
  }

  public boolean is(String name, String word) {
    return text(name).equalsIgnoreCase(word);
  }

  public double number(String name, double min, double max) {
    return within(name, Decimal.parse(name, text(name)), min, max, "");
  }

  public int whole(String name, int min, int max) {
    double value = number(name, min, max);
    if (value != Math.rint(value)) {
      throw new UsageException(name + " is " + text(name) + ", but must be a whole number.");
    }
    return (int) value;
  }

  public boolean flag(String name) {
    return switch (text(name).toLowerCase(Locale.ROOT)) {
      case "yes", "true", "on", "1" -> true;
      case "no", "false", "off", "0" -> false;
      default ->
          throw new UsageException(name + " is '" + text(name) + "', but must be yes or no.");
    };
  }

  /** One of an enum's constants, by its {@link #key}. Without another default, the first is it. */
  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    if (!derived.containsKey(name)) {
      defaults.putIfAbsent(name, key(all.get(0)));
    }
    String word = text(name).replace('_', '-');
    return all.stream()
        .filter(constant -> key(constant).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    name
                        + " is '"
                        + text(name)
                        + "', but must be one of: "
                        + all.stream().map(Options::key).collect(Collectors.joining(", "))
                        + "."));
  }

  /** How users spell a constant: FLY_BRIGHT is fly-bright. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A length, in pixel widths. */
  public double pixels(String name, double min, double max) {
    return within(
        name,
        Quantity.parse(name, text(name), "2px or 1.5um").pixels(calibration),
        min,
        max,
        " px");
  }

  /** A duration, in frames. */
  public double frames(String name, double min, double max) {
    return within(
        name,
        Quantity.parse(name, text(name), "2frames or 50ms").frames(calibration),
        min,
        max,
        " frames");
  }

  /** A frequency, in cycles per frame. */
  public double frequency(String name, double min, double max) {
    return within(
        name,
        Quantity.parse(name, text(name), "2Hz or 0.1cycles/frame").cyclesPerFrame(calibration),
        min,
        max,
        " cycles/frame");
  }

  /** A speed, in pixel widths per frame. */
  public double speed(String name, double min, double max) {
    return within(
        name,
        Quantity.parse(name, text(name), "1px/frame or 20deg/s").pixelsPerFrame(calibration),
        min,
        max,
        " px/frame");
  }

  /** A rate, in {@code unit} (which may be empty) per frame. */
  public double rate(String name, String unit, double min, double max) {
    return within(
        name,
        Quantity.parse(name, text(name), "0.5" + unit + "/frame").perFrame(unit, calibration),
        min,
        max,
        " " + unit + "/frame");
  }

  /** The options that were read, with presets filled in. Reading them again repeats the run. */
  public Map<String, String> resolved() {
    return Collections.unmodifiableMap(resolved);
  }

  /** What the options left at auto came to. */
  public Map<String, String> derived() {
    return Collections.unmodifiableMap(derived);
  }

  /** The options that the user gave a value. */
  public Settings given() {
    return Settings.of(given);
  }

  /**
   * Counts as read what a run within this one read, but for the options that it was told itself.
   * Such runs may finish on several threads.
   */
  public synchronized void adopt(Options inner, List<String> except) {
    inner.resolved.keySet().stream()
        .filter(name -> has(name) && !except.contains(name))
        .forEach(this::text);
  }

  /** Options that were given and that nothing has asked for. */
  public List<String> unread() {
    return given.keySet().stream().filter(name -> !resolved.containsKey(name)).toList();
  }

  private double within(String name, double value, double min, double max, String unit) {
    // Unit conversion leaves 0.3 s / 0.1 s a hair off 3, which would spoil whole counts.
    double snapped =
        Math.abs(value - Math.rint(value)) < 1e-9 * Math.abs(value) ? Math.rint(value) : value;
    if (!(snapped >= min && snapped <= max)) {
      String stated = text(name);
      String converted = Decimal.brief(value) + unit;
      boolean same =
          unit.isEmpty() || converted.replace(" ", "").startsWith(stated.replace(" ", ""));
      throw new UsageException(
          name
              + " is "
              + stated
              + (same ? "" : " (" + converted + ")")
              + ", but must be from "
              + Decimal.brief(min)
              + " to "
              + Decimal.brief(max)
              + unit
              + ".");
    }
    return snapped;
  }
}
