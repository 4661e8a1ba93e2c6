package lobula.io.image;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Optional;

/**
 * The table of trials that a generated movie, or a response to one, carries along while it is open.
 */
public final class ShownTrials {
  private static final String KEY = "lobula.trials";

  private record Held(ResultsTable table, int frames) {}

  private ShownTrials() {}

  public static void attach(ResultsTable table, ImagePlus movie) {
    movie.setProperty(KEY, new Held((ResultsTable) table.clone(), movie.getStackSize()));
  }

  /** Nothing once frames have been added or taken away. */
  public static Optional<ResultsTable> of(ImagePlus movie) {
    return movie.getProperty(KEY) instanceof Held held && held.frames == movie.getStackSize()
        ? Optional.of(held.table)
        : Optional.empty();
  }

  /** For a movie that was made from another, frame by frame. */
  public static void pass(ImagePlus from, ImagePlus to) {
    of(from)
        .filter(table -> from.getStackSize() == to.getStackSize())
        .ifPresent(table -> attach(table, to));
  }
}
