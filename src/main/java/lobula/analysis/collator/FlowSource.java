package lobula.analysis.collator;

import lobula.analysis.velocity.FlowSettings;
import lobula.engine.stream.Job;
import lobula.model.detector.Detector;
import lobula.model.retina.Pathway;

/** What feeds the collators. */
public interface FlowSource {
  LocalFlow open(Job job);

  /**
   * The model's own detectors.
   *
   * @param gain g, which matters only to a detector with unequal halves
   * @param normalize whether local motion is divided by local contrast
   */
  record Detectors(Pathway pathway, Detector detector, double gain, boolean normalize)
      implements FlowSource {
    @Override
    public LocalFlow open(Job job) {
      return new DetectorFlow(job, this);
    }
  }

  /** True velocity. */
  record Velocity(FlowSettings settings) implements FlowSource {
    @Override
    public LocalFlow open(Job job) {
      return new VelocityFlow(job, settings);
    }
  }
}
