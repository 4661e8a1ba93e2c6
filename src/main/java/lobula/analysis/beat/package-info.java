/** Finds the beats in a trace. */
@Internal
@NullMarked
package lobula.analysis.beat;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
