/** Reads TIFF files and their descriptions. */
@Internal
@NullMarked
package lobula.io.tiff;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
