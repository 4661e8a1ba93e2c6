package lobula.analysis.beat;

import java.util.Arrays;

/**
 * One pattern in which a region's markers move together. Lengths are in pixel widths.
 *
 * @param curve the markers' mean distance along it in each frame, less a straight line
 * @param slope that line's, in a frame
 * @param travel the markers' mean steady speed, whichever way
 * @param largest how many times further than the mean the liveliest marker goes
 * @param noise the standard deviation of the curve's noise in one frame
 * @param share its variance over that of the strongest pattern
 * @param coherent whether neighboring markers move alike in it, as they do in tissue and not in
 *     noise
 * @param judged whether there are enough markers to be sure that they do not
 */
record Mode(
    double[] curve,
    double slope,
    double travel,
    double largest,
    double noise,
    double share,
    boolean coherent,
    boolean judged) {
  Mode reversed() {
    return new Mode(
        Arrays.stream(curve).map(value -> -value).toArray(),
        -slope,
        travel,
        largest,
        noise,
        share,
        coherent,
        judged);
  }
}
