package lobula.collator;

import lobula.detector.CorrelatorFlow;
import lobula.detector.LocalFlow;
import lobula.movie.Job;

/** Chooses what feeds the collators. */
final class Flows {
  private Flows() {}

  static LocalFlow read(Job job) {
    return new CorrelatorFlow(job);
  }
}
