package lobula.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Keys;
import lobula.movie.Settings;
import lobula.movie.Units;
import lobula.movie.UsageException;

/**
 * Reads {@link Settings} for one run: applies defaults, converts units, enforces limits, and keeps
 * what each option came to. Every way in passes through here. An option that was set and that
 * nothing reads has no effect, and {@link #finish} says so.
 */
public final class Options {
  private final Map<String, String> declared;
  private final Map<String, String> given = new LinkedHashMap<>();
  private final Map<String, String> defaults = new HashMap<>();
  private final Map<String, String> derived = new LinkedHashMap<>();
  private final Map<String, String> resolved = new LinkedHashMap<>();
  private final Map<String, String> described = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private Calibration calibration = Calibration.NONE;
  private boolean finished;

  /** {@code declared} has each of the command's options at its default. */
  public Options(Settings declared, Settings settings) {
    this.declared = declared.asMap();
    declared
        .with(settings)
        .asMap()
        .forEach(
            (name, value) -> {
              if (value.isEmpty()) {
                throw new UsageException(
                    name + " has no value. Give it one, or leave it out for its default.");
              }
              String chosen = isAuto(value) ? this.declared.getOrDefault(name, value) : value;
              if (!isAuto(chosen)) {
                given.put(name, chosen);
              }
            });
  }

  private static boolean isAuto(String value) {
    return value.equalsIgnoreCase(Settings.AUTO);
  }

  /** Refuses an option that the command with this label does not have. */
  public static void checkNames(String label, Settings declared, Settings settings) {
    List<String> names = List.copyOf(declared.asMap().keySet());
    for (String name : settings.asMap().keySet()) {
      if (!names.contains(name)) {
        throw new UsageException(
            label
                + " has no option '"
                + name
                + "'. "
                + Spelling.closest(name, names)
                    .map(near -> "Did you mean " + near + "?")
                    .orElse("Its options are: " + String.join(", ", names) + "."));
      }
    }
  }

  /**
   * Lays the calibration options over a movie's own, and converts all later units by the result.
   */
  public Calibration calibrate(Calibration own) {
    calibration = own;
    describe(
        "pixel_size",
        own.unit().equals("px") ? "none" : Decimal.brief(own.pixelWidth()) + own.unit());
    describe("frame_interval", "none");
    describe(
        "pixels_per_degree",
        Double.isNaN(own.pixelsPerDegree()) ? "none" : Decimal.brief(own.pixelsPerDegree()));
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
          Quantity.parse("frame_interval", text("frame_interval"), "0.01, 10ms or 30fps").seconds();
      calibration =
          calibration.withFrameInterval(within("frame_interval", seconds, 1e-12, 1e8, " s"));
    } else if (own.timed()) {
      derive("frame_interval", Decimal.format(own.frameInterval()) + "s");
    }
    if (has("pixels_per_degree")) {
      calibration = calibration.withPixelsPerDegree(number("pixels_per_degree", 1e-3, 1e4));
      // It counts once a length in degrees is read.
      idle("pixels_per_degree");
    }
    return calibration;
  }

  public Calibration calibration() {
    return calibration;
  }

  /** Whether this option has a value other than auto. */
  public boolean has(String name) {
    return given.containsKey(name);
  }

  /** Sets fixed defaults, written as in a macro. The first one set for an option stands. */
  Options defaults(String line) {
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

  /** Says what auto comes to where that is no value that could be given. Only dialogs show it. */
  public Options describe(String name, String words) {
    described.putIfAbsent(name, words);
    return this;
  }

  /** What auto stands for, if the options that have been read so far have settled that. */
  public Optional<String> meaning(String name) {
    return Stream.of(defaults, derived, described)
        .map(values -> values.get(name))
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> used.contains(name) ? Optional.of(Settings.AUTO) : Optional.empty());
  }

  /** Whether it has a value by now: its own, a preset's or a derived one. */
  boolean knows(String name) {
    return has(name) || defaults.containsKey(name) || derived.containsKey(name);
  }

  public String text(String name) {
    if (finished) {
      throw new IllegalStateException(name + " is read after the run has begun.");
    }
    used.add(name);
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

  /** One of an enum's constants, by its {@link Keys key}. */
  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    String word = text(name).replace('_', '-');
    return all.stream()
        .filter(constant -> Keys.of(constant).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    name
                        + " is '"
                        + text(name)
                        + "', but must be one of: "
                        + all.stream().map(Keys::of).collect(Collectors.joining(", "))
                        + "."));
  }

  /** A length, in pixel widths. */
  public double pixels(String name, double min, double max) {
    return within(name, length(name, "2px or 1.5um").pixels(calibration), min, max, " px");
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
        length(name, "1px/frame, 5um/s or 20deg/s").pixelsPerFrame(calibration),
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

  /** Tells the user, when the options have all been read, something about what they came to. */
  public void note(String message) {
    notes.add(message);
  }

  /** For an option that had to be read to find that the settings do not depend on it. */
  void idle(String... names) {
    used.removeAll(List.of(names));
  }

  /** For an option that acts without being read again. */
  void use(String name) {
    used.add(name);
  }

  boolean isUsed(String name) {
    return used.contains(name);
  }

  /**
   * Reads something whose defaults are not one value for the whole run, as in a sweep. They are
   * left out of {@link #saved} and {@link #derived}.
   */
  <T> T unrecorded(Supplier<T> reader) {
    Set<String> wereDerived = Set.copyOf(derived.keySet());
    Set<String> wereResolved = Set.copyOf(resolved.keySet());
    T value = reader.get();
    derived.keySet().retainAll(wereDerived);
    resolved.keySet().removeIf(name -> !has(name) && !wereResolved.contains(name));
    return value;
  }

  /** Ends the reading, and reports the notes and each option that was set to no effect. */
  public void finish(Monitor monitor) {
    finished = true;
    notes.forEach(monitor::note);
    given.forEach(
        (name, value) -> {
          if (!used.contains(name) && !value.equals(declared.get(name))) {
            monitor.note(name + " has no effect with these settings.");
          }
        });
  }

  /** Every declared option, with presets filled in. Giving them again repeats the run. */
  public Map<String, String> saved() {
    Map<String, String> saved = new LinkedHashMap<>(declared);
    saved.replaceAll(resolved::getOrDefault);
    return saved;
  }

  /** What the declared options that were left at auto came to. */
  public Map<String, String> derived() {
    Map<String, String> own = new LinkedHashMap<>(derived);
    own.keySet().retainAll(declared.keySet());
    return own;
  }

  private Quantity length(String name, String example) {
    Quantity length = Quantity.parse(name, text(name), example);
    if (length.lengthUnit().equals("deg")) {
      use("pixels_per_degree");
    } else if (!Double.isNaN(Units.meters(length.lengthUnit()))) {
      use("pixel_size");
    }
    return length;
  }

  private double within(String name, double value, double min, double max, String unit) {
    double snapped = Decimal.snap(value);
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
