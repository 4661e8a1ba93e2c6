package lobula.settings;

import lobula.analysis.experiment.TunnelSettings;

/** Reads the settings of a bee's flight. */
public final class TunnelOptions {
  private enum Turn {
    TOWARD,
    AWAY
  }

  private TunnelOptions() {}

  public static TunnelSettings read(Options options) {
    options.calibrate(TunnelSettings.CLOCK);
    double width = options.number("tunnel_width", 0.1, 1e3);
    double farthest = (0.5 - TunnelSettings.CLEARANCE) * width;
    return new TunnelSettings(
        width,
        options.number("flight_speed", 1e-3, 1e3),
        Math.toRadians(options.number("unit_spacing", 0.1, 15)),
        wall(options, "left"),
        wall(options, "right"),
        options.number("start", -farthest, farthest),
        (int) options.frames("duration", 1 / TunnelSettings.STEP_S, 600 / TunnelSettings.STEP_S),
        options.frames("tau", 1, 200),
        Math.toRadians(options.number("steering", 0, 1e6)),
        options.choice("opponent_turns", Turn.class) == Turn.TOWARD);
  }

  private static TunnelSettings.Wall wall(Options options, String side) {
    return new TunnelSettings.Wall(
        options.number(side + "_wavelength", 0.01, 1e4),
        options.number(side + "_speed", -1e3, 1e3));
  }
}
