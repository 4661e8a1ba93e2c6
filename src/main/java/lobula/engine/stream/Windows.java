package lobula.engine.stream;

import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/**
 * The stretches of time that each get a map. They are counted from the first frame, and the last
 * may be shorter.
 *
 * @param offset the frames of the recording that come before them
 */
public record Windows(int frames, int length, int offset) {
  public static Windows of(Movie movie, int length) {
    return new Windows(movie.frames(), length, movie.first());
  }

  /** The number of a window's first frame in the recording, from 1. */
  public int firstFrame(int window) {
    return offset + start(window) + 1;
  }

  public int lastFrame(int window) {
    return offset + end(window);
  }

  public int count() {
    return (frames + length - 1) / length;
  }

  public int start(int window) {
    return window * length;
  }

  /** The first frame after the window. */
  public int end(int window) {
    return Math.min(frames, start(window + 1));
  }

  /** Frame t's window. */
  public int of(int t) {
    return t / length;
  }

  /** A title that names the window's frames, if there are several windows. */
  public String title(String name, int window) {
    return count() == 1
        ? name
        : name + ", frames " + firstFrame(window) + "\u2013" + lastFrame(window);
  }

  /** Starts a row of a summary with the region and the frames that it describes, counted from 1. */
  public Table.Row row(Table table, Region region, int window) {
    return table
        .row()
        .put("roi", region.name())
        .put("first_frame", firstFrame(window))
        .put("last_frame", lastFrame(window));
  }
}
