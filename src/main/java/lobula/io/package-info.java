/** Opens a movie, from a file or a folder of frames. */
@Internal
@NullMarked
package lobula.io;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
