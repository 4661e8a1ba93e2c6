package lobula.analysis.velocity;

import java.util.List;
import lobula.analysis.velocity.frames.Mask;
import lobula.engine.stream.Windows;
import lobula.movie.Transect;

/**
 * What a velocity map is made with.
 *
 * @param pool a σ in pixel widths
 * @param grid the pixels from one row of the vector table to the next
 * @param lines each gets a profile
 */
public record VelocitySettings(
    FlowSettings flow, double pool, int grid, Windows windows, List<Transect> lines, Mask mask) {}
