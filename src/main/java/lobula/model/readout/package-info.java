/** What analyses read of the detectors: opponent and nondirectional units, and local motion. */
@Internal
@NullMarked
package lobula.model.readout;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
