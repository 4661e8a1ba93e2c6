package lobula.analysis.beat;

import java.util.Arrays;

/**
 * One pattern in which a region's patches move together. Lengths are in pixel widths.
 *
 * @param curve the patches' mean distance along it in each frame, less a straight line
 * @param slope that line's, in a frame
 * @param travel the patches' mean steady speed, whichever way
 * @param largest how many times further than the mean the liveliest patch goes
 * @param noise the standard deviation of the curve's noise in one frame
 * @param share its variance over that of the strongest pattern
 * @param coherent whether neighboring patches move alike in it, as they do in tissue and not in
 *     noise
 * @param judged whether there are enough patches to be sure that they do not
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
