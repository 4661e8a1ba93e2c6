/** Step 1: from a movie's frames to pairs of band-pass pyramids. */
@Internal
@NullMarked
package lobula.analysis.velocity.frames;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
