/**
 * What a movie is: frames over ImgLib2, calibration, units and regions. It also holds the released
 * settings, table and exceptions; its other types are marked internal.
 */
@NullMarked
package lobula.movie;

import org.jspecify.annotations.NullMarked;
