package lobula.analysis.velocity;

import lobula.engine.stream.Windows;

/**
 * What a velocity map is made with.
 *
 * @param pool a σ in pixel widths
 * @param grid the pixels from one row of the vector table to the next
 */
public record VelocitySettings(double pool, int grid, Windows windows) {}
