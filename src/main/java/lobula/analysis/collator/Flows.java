package lobula.analysis.collator;

import lobula.engine.stream.Job;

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
