/** The command line. Its commands, flags, files and exit codes are API; its classes are not. */
@NullMarked
package lobula.cli;

import org.jspecify.annotations.NullMarked;
