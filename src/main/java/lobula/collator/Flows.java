package lobula.collator;

import lobula.detector.CorrelatorFlow;
import lobula.detector.LocalFlow;
import lobula.movie.Job;
import lobula.velocity.VelocityFlow;

/** Chooses what feeds the collators. */
final class Flows {
  enum Input {
    CORRELATORS,
    VELOCITY
  }

  private Flows() {}

  static LocalFlow read(Job job) {
    return job.options().choice("input", Input.class) == Input.VELOCITY
        ? new VelocityFlow(job)
        : new CorrelatorFlow(job);
  }
}
