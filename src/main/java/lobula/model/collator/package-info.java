/** T5 arrays, their tuning and their innervation matrices (Douglass &amp; Strausfeld 2000). */
@Internal
@NullMarked
package lobula.model.collator;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
