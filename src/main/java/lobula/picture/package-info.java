/** Color maps, legends, arrows and plots. Not API. */
@NullMarked
package lobula.picture;

import org.jspecify.annotations.NullMarked;
