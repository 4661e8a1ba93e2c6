/** Opens one file with the reader for its format, and reads those that hold a single picture. */
@Internal
@NullMarked
package lobula.io.format;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
