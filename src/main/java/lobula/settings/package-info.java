/**
 * Turns option text with units, and presets, into each analysis's settings record. Text goes no
 * further than this.
 */
@Internal
@NullMarked
package lobula.settings;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
