/** Calibrated velocity, from correlators at several scales of space and time. Not API. */
@NullMarked
package lobula.velocity;

import org.jspecify.annotations.NullMarked;
