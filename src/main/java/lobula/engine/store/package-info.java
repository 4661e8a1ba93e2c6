/** Holds results: maps in memory or on disk, traces, and surfaces over sweeps. */
@Internal
@NullMarked
package lobula.engine.store;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
