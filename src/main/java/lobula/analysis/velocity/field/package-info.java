/**
 * What all steps share: the parameters, the pyramid's levels, fields over cells, and their pooling.
 */
@Internal
@NullMarked
package lobula.analysis.velocity.field;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
