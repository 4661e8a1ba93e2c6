/** Sampling units and temporal filters: all that precedes a detector. */
@Internal
@NullMarked
package lobula.model.retina;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
