/** Runs a command from its declaration: the catalog, outcomes and batches. */
@Internal
@NullMarked
package lobula.run;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
