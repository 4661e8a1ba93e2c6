/** The sampling units in time: the stages that precede a detector, streamed row by row. */
@Internal
@NullMarked
package lobula.model.retina;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
