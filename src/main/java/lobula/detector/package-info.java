/** Correlators, nondirectional units, and the maps made from them. Not API. */
@NullMarked
package lobula.detector;

import org.jspecify.annotations.NullMarked;
