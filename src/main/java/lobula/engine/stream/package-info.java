/** Drives a movie through an analysis: blocks of frames, threads, memory and progress. */
@Internal
@NullMarked
package lobula.engine.stream;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
