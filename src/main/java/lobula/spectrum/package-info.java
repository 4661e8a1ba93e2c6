/** Power spectra and harmonics of each pixel's signal. Not API. */
@NullMarked
package lobula.spectrum;

import org.jspecify.annotations.NullMarked;
