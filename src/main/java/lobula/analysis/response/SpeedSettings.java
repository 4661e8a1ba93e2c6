package lobula.analysis.response;

import lobula.engine.stream.Windows;

/** {@code pool} is a σ in pixel widths. */
public record SpeedSettings(Sensor sensor, double pool, Windows windows) {}
