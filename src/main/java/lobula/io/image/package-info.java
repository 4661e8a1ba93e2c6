/** Adapters between ImageJ's images, tables and ROIs and our movies, maps and regions. */
@Internal
@NullMarked
package lobula.io.image;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
