/** Folders as movies, and as trees of movies. */
@Internal
@NullMarked
package lobula.io.folder;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
