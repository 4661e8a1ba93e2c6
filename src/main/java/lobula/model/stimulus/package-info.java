/** Gratings, bars, edges, flow fields and panoramas, as movies that are computed on demand. */
@Internal
@NullMarked
package lobula.model.stimulus;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
