/** Step 5: where there is a velocity at all, and how likely it is to be right. */
@Internal
@NullMarked
package lobula.analysis.velocity.validation;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
