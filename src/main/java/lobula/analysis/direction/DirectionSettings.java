package lobula.analysis.direction;

import lobula.engine.stream.Windows;
import lobula.model.detector.Detector;
import lobula.model.retina.Pathway;

/**
 * What a direction map is made with.
 *
 * @param gain g, the weight of the cell that is subtracted
 * @param pool a σ in pixel widths
 */
public record DirectionSettings(
    Pathway pathway, Detector detector, double gain, double pool, Windows windows) {}
