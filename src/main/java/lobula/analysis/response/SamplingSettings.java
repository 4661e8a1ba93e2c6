package lobula.analysis.response;

import lobula.model.optics.Optics;

/**
 * Which sampling units to show, and how.
 *
 * @param vertical whether they are those of vertical detectors
 * @param faceted whether each facet of the lattice gets its own unit's value
 * @param sensitivity the contrast sensitivity at a gain of 1; NaN unless the units are a blowfly's
 */
public record SamplingSettings(
    Optics optics, boolean vertical, boolean faceted, double sensitivity) {}
