package lobula.detector;

import lobula.movie.Margin;
import lobula.retina.Block;

/** A row of detectors of one kind. It holds scratch rows, so each thread needs its own. */
interface Unit {
  /** The responses of row y at frame t. */
  void respond(Block block, int t, int y, float[] out);

  /** The border in which the responses mean nothing. */
  Margin margin();
}
