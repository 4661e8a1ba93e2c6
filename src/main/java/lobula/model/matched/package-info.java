/**
 * Matched filters for self-motion, and the world that they assume (Franz &amp; Krapp 2000).
 * Directions have x forward, y left and z up; azimuth is positive to the right.
 */
@Internal
@NullMarked
package lobula.model.matched;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
