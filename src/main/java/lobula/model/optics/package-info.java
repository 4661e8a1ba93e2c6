/** The eye's sampling units in space: their lattice, receptive fields and normalization. */
@Internal
@NullMarked
package lobula.model.optics;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
