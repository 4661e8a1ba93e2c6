package lobula.analysis.velocity.frames;

import java.util.BitSet;

/**
 * One frame, ready to be measured.
 *
 * @param bands a plane for each level; NaN around missing pixels
 * @param contrast the root mean square difference between places 3 px apart, in the image's own
 *     intensities; 0 if it is blank
 * @param missing the pixels that have no value or are masked, row-major
 */
public record Frame(float[][] bands, double contrast, BitSet missing) {}
