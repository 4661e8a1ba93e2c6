/** Sampling units, adaptation and temporal filters: all that precedes a detector. Not API. */
@NullMarked
package lobula.retina;

import org.jspecify.annotations.NullMarked;
