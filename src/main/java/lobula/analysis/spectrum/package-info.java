/** Power spectra and harmonics of each pixel's signal. */
@Internal
@NullMarked
package lobula.analysis.spectrum;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
