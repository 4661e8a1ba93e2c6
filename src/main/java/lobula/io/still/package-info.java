/** Reads files that hold one picture. */
@Internal
@NullMarked
package lobula.io.still;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
