/** Writes a run's files, and reads its settings file back. */
@Internal
@NullMarked
package lobula.io.result;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
