/** Reads and writes tables as text. */
@Internal
@NullMarked
package lobula.io.table;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
