/** Files to movies, movies to and from ImageJ's images, and results to files. Not API. */
@NullMarked
package lobula.io;

import org.jspecify.annotations.NullMarked;
