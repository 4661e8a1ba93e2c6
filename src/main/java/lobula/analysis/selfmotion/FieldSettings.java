package lobula.analysis.selfmotion;

import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Neuron;
import org.jspecify.annotations.Nullable;

/**
 * A matched filter to map.
 *
 * @param neuron the cell that it stands for, which sees only with {@code eye}; nothing for a filter
 *     over the whole sphere
 * @param step of the map, in degrees; it divides 90
 * @param noise the standard deviation of simulated measurements, as a share of the largest weight;
 *     0 for none
 */
public record FieldSettings(
    MatchedFilter filter,
    @Nullable Neuron neuron,
    Neuron.Eye eye,
    double step,
    double noise,
    int seed) {}
