package lobula.model.detector;

import java.util.List;
import java.util.stream.Stream;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Stage;

/** A signal as it reaches a detector directly, and behind the delay. */
public record Arms(Stage direct, Stage delayed) {
  /** {@code tau} is the delay's time constant, in frames. */
  public static Arms of(Adaptation adaptation, Stage signal, double tau) {
    return new Arms(adaptation.arm(signal), adaptation.arm(signal.lowPass(tau)));
  }

  public static List<Stage> stages(List<Arms> arms) {
    return arms.stream().flatMap(each -> Stream.of(each.direct, each.delayed)).toList();
  }
}
