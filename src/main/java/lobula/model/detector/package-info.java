/** Elementary motion detectors, and the units that are read out from them. */
@Internal
@NullMarked
package lobula.model.detector;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
