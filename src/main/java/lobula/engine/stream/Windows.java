package lobula.engine.stream;

import lobula.movie.Region;
import lobula.movie.Table;

/**
 * The stretches of time that each get a map. They are counted from the first frame, and the last
 * may be shorter.
 */
public record Windows(int frames, int length) {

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
    return count() == 1 ? name : name + ", frames " + (start(window) + 1) + "\u2013" + end(window);
  }

  /** Starts a row of a summary with the region and the frames that it describes, counted from 1. */
  public Table.Row row(Table table, Region region, int window) {
    return table
        .row()
        .put("roi", region.name())
        .put("first_frame", start(window) + 1)
        .put("last_frame", end(window));
  }
}
