package lobula.analysis.response;

import lobula.engine.stream.Job;
import lobula.model.detector.Readout;
import lobula.model.retina.Pathway;
import lobula.model.retina.Retina;

/** A pathway, and what is read out at its end. */
public record Sensor(Pathway pathway, Readout readout) {
  Retina retina(Job job) {
    return new Retina(job, pathway);
  }
}
