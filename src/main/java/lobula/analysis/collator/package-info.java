/** Collators laid over a movie: traces of rotation and expansion, and maps of their centers. */
@Internal
@NullMarked
package lobula.analysis.collator;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
