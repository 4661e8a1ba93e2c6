/** The bridge from ImageJ's menus and macros to the commands, and their dialogs. Not API. */
@NullMarked
package lobula.imagej;

import org.jspecify.annotations.NullMarked;
