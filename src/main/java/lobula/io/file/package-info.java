/** What all readers share: the list of formats, file names, text and frame times. */
@Internal
@NullMarked
package lobula.io.file;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
