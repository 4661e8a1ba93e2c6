/** Follows tissue from rest, and finds and times its beats. */
@Internal
@NullMarked
package lobula.analysis.beat;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
