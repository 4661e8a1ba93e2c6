package lobula.run;

import ij.IJ;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Monitor;

/** Reports to ImageJ's progress bar and Log window, and stops on Esc. */
public final class StatusBar implements Monitor {
  public StatusBar() {
    IJ.resetEscape();
  }

  @Override
  public void progress(double share) {
    if (IJ.escapePressed() || Thread.currentThread().isInterrupted()) {
      IJ.showProgress(1);
      throw new CancellationException("Lobula was stopped.");
    }
    IJ.showProgress(share);
  }

  @Override
  public void note(String message) {
    IJ.log("Lobula: " + message);
  }
}
