/**
 * Matched filters for self-motion (Franz &amp; Krapp 2000), their world model, and fitting.
 * Directions have x forward, y left and z up; azimuth is positive to the right. Not API.
 */
@NullMarked
package lobula.selfmotion;

import org.jspecify.annotations.NullMarked;
