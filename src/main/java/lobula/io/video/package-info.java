/** Reads videos by way of ffmpeg. */
@Internal
@NullMarked
package lobula.io.video;

import lobula.movie.Internal;
import org.jspecify.annotations.NullMarked;
