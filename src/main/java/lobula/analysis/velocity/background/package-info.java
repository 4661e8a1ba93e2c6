/** Step 4: where a still layer is removed, and where the flow behind it ends. */
@Internal
@NullMarked
package lobula.analysis.velocity.background;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
