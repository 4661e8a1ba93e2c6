/** True velocity, in the movie's units. */
@Internal
@NullMarked
package lobula.analysis.velocity;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
