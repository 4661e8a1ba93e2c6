/** The Java API: {@link lobula.Lobula} runs an analysis with {@link lobula.movie.Settings}. */
@NullMarked
package lobula;

import org.jspecify.annotations.NullMarked;
