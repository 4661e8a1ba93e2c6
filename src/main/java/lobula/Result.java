package lobula;

import java.util.List;
import java.util.Map;
import lobula.engine.store.Maps;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * What an analysis gave: maps under the names of its channels, and its tables. Large maps are kept
 * in a temporary file. Closing the result frees that at once; otherwise the garbage collector does.
 */
public final class Result implements AutoCloseable {
  static final String TABLE = "table";

  private final Maps maps;
  private final long[] origin;
  private final Map<String, Table> tables;
  private final Map<String, Result> parts;
  private final Settings settings;
  private final List<String> notes;

  Result(
      Maps maps,
      long[] origin,
      Map<String, Table> tables,
      Map<String, Result> parts,
      Settings settings,
      List<String> notes) {
    this.maps = maps;
    this.origin = origin;
    this.tables = tables;
    this.parts = parts;
    this.settings = settings;
    this.notes = notes;
  }

  public List<String> channels() {
    return maps.channels();
  }

  /** How many maps each channel has: one for each window, or for each frame of a response movie. */
  public int count() {
    return maps.times();
  }

  /** A channel's first map, which without {@code window} is its only one. */
  public RandomAccessibleInterval<FloatType> map(String channel) {
    return map(channel, 0);
  }

  /**
   * One of a channel's maps, counted from 0. It is NaN where there is no answer. A map of the
   * movie's pixels has the movie's coordinates.
   */
  public RandomAccessibleInterval<FloatType> map(String channel, int index) {
    RandomAccessibleInterval<FloatType> map =
        ArrayImgs.floats(maps.plane(channel, index), maps.width(), maps.height());
    return origin[0] == 0 && origin[1] == 0 ? map : Views.translate(map, origin);
  }

  /** The main table. Positions in tables count from the movie's top left pixel, as options do. */
  public Table table() {
    return table(TABLE);
  }

  /**
   * The names of all tables, which are those of the command's outputs; the first is the main one.
   */
  public List<String> tables() {
    return List.copyOf(tables.keySet());
  }

  public Table table(String name) {
    return named("table", name, tables);
  }

  /** The names of the command's further images of numbers, such as a spectrum's stack. */
  public List<String> parts() {
    return List.copyOf(parts.keySet());
  }

  /** One of those images, as a result with channels of its own. It closes with this one. */
  public Result part(String name) {
    return named("part", name, parts);
  }

  /**
   * Every option, with the preset's values filled in. Giving them again, with any masks, repeats
   * the run.
   */
  public Settings settings() {
    return settings;
  }

  /** Warnings that bear on the result. */
  public List<String> notes() {
    return notes;
  }

  /** Frees the maps. Those already taken stay valid, and so do the tables. */
  @Override
  public void close() {
    maps.planes().close();
    parts.values().forEach(Result::close);
  }

  private static <T> T named(String kind, String name, Map<String, T> all) {
    T found = all.get(name);
    if (found == null) {
      throw new UsageException(
          "There is no "
              + kind
              + " '"
              + name
              + "'. "
              + (all.isEmpty()
                  ? "This analysis gives none."
                  : "There are: " + String.join(", ", all.keySet()) + "."));
    }
    return found;
  }
}
