package lobula.model.readout;

import java.util.List;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/** One signal that is read out at every pixel and frame, from detectors or their inputs. */
public interface Readout {
  List<Stage> stages();

  /** How many spacings away its farthest input lies, at most. */
  default int reach() {
    return 1 + Stage.reach(stages());
  }

  /** A row of its units, for one thread. */
  Unit unit(Retina retina);

  /** Whether it reads the sampling units of vertical detectors. */
  boolean hasVertical();
}
