/** A camera's turning and travel from its movie, and response fields mapped and fitted. */
@Internal
@NullMarked
package lobula.analysis.selfmotion;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
