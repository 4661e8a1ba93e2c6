package lobula;

import java.util.List;
import lobula.engine.store.Maps;
import lobula.movie.Table;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** What an analysis gave: maps under the names of its channels, and its table. */
public final class Result {
  private final Maps maps;
  private final Table table;
  private final List<String> notes;

  Result(Maps maps, Table table, List<String> notes) {
    this.maps = maps;
    this.table = table;
    this.notes = List.copyOf(notes);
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

  /** One of a channel's maps, counted from 0. It is NaN where there is no answer. */
  public RandomAccessibleInterval<FloatType> map(String channel, int index) {
    return ArrayImgs.floats(maps.plane(channel, index), maps.width(), maps.height());
  }

  public Table table() {
    return table;
  }

  /** Warnings that bear on the result. */
  public List<String> notes() {
    return notes;
  }
}
