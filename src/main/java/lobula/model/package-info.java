/** The papers' equations, from the stimulus to the wide-field cells. */
@Internal
@NullMarked
package lobula.model;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
