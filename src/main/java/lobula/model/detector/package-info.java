/** Elementary motion detectors. */
@Internal
@NullMarked
package lobula.model.detector;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
