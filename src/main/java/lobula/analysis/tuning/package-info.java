/**
 * The direction tuning of recorded neurons, from a calcium movie or its traces, and the trials that
 * were shown.
 */
@Internal
@NullMarked
package lobula.analysis.tuning;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
