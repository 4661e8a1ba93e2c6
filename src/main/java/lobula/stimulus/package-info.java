/**
 * Gratings, flicker, bars, edges and flow fields, as movies that are computed on demand. Not API.
 */
@NullMarked
package lobula.stimulus;

import org.jspecify.annotations.NullMarked;
