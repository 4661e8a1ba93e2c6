/** What the sampling units and detectors answer to a movie, frame by frame and on average. */
@Internal
@NullMarked
package lobula.analysis.response;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
