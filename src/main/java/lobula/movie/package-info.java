/**
 * Frames over ImgLib2, calibration, settings with units, and the streaming driver. Only the types
 * listed in docs/scripting.md are API.
 */
@NullMarked
package lobula.movie;

import org.jspecify.annotations.NullMarked;
