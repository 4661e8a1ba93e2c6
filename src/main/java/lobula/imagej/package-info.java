/** The bridge from ImageJ's menus and macros to the commands, and their dialogs. */
@Internal
@NullMarked
package lobula.imagej;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
