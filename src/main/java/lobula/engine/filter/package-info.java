/** Arithmetic on rows and planes of floats: blurs, pooling, quantiles and grids of cells. */
@Internal
@NullMarked
package lobula.engine.filter;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
