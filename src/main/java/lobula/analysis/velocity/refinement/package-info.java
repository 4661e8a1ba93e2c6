/** Step 3: the velocity to a fraction of a pixel, with its covariance. */
@Internal
@NullMarked
package lobula.analysis.velocity.refinement;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
