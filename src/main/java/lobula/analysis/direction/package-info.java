/** Which way each pixel moves, and how selectively. */
@Internal
@NullMarked
package lobula.analysis.direction;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
