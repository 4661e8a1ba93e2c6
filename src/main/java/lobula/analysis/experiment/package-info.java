/** Virtual experiments: sweeps of the pathway beside its closed forms, and closed loops. */
@Internal
@NullMarked
package lobula.analysis.experiment;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
