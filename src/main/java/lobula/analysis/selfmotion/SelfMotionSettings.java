package lobula.analysis.selfmotion;

import lobula.analysis.velocity.FlowSettings;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Projection;

/**
 * What self-motion is measured with.
 *
 * @param beta the ground's relative distance straight down; NaN for what explains the movie best
 * @param threshold the flow, in radians per frame, that counts in the plateau range
 */
public record SelfMotionSettings(
    Projection projection,
    MatchedFilter.Range range,
    double beta,
    double threshold,
    FlowSettings flow) {}
