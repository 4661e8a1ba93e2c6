/** Where a frame, or a patch of it, lies against an earlier one; and movies held still by that. */
@Internal
@NullMarked
package lobula.analysis.registration;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
