/** The command line. Its commands, flags, files and exit codes are API; its classes are not. */
@Internal
@NullMarked
package lobula.cli;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
