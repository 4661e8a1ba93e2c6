/** Step 6: maps, traces, profiles and notes, in the movie's units. */
@Internal
@NullMarked
package lobula.analysis.velocity.output;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
