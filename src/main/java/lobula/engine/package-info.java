/** What every analysis runs on: array arithmetic, streaming and storage. */
@Internal
@NullMarked
package lobula.engine;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
