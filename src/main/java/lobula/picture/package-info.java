/** Color maps, legends, arrows and plots. */
@Internal
@NullMarked
package lobula.picture;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
