package lobula.analysis.response;

import lobula.model.readout.Readout;
import lobula.model.retina.Pathway;

/** A pathway, and what is read out at its end. */
public record Sensor(Pathway pathway, Readout readout) {}
