package lobula.model.readout;

import lobula.model.retina.Band;
import lobula.movie.Margin;

/** A row of detectors of one kind. It holds scratch rows, so each thread needs its own. */
public interface Unit {
  /** The responses of row y. */
  void respond(Band band, int y, float[] out);

  /** The border in which the responses mean nothing. */
  Margin margin();
}
