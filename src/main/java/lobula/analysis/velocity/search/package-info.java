/** Step 2: a first displacement, from the peak of the ensemble correlation. */
@Internal
@NullMarked
package lobula.analysis.velocity.search;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
