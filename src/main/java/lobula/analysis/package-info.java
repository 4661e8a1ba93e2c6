/** The measurements. Each takes a movie and a settings record, and gives a result record. */
@Internal
@NullMarked
package lobula.analysis;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
