package lobula.engine.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;

/** Named values for each frame of a movie and each of some regions. They start as NaN. */
public final class Traces {
  private final List<String> names;
  private final List<String> regions;
  private final int frames;
  private final int first;
  private final Calibration calibration;

  /** By name, and then as an image with a row for each region. */
  private final float[][] values;

  public Traces(List<String> names, List<Region> regions, Movie movie) {
    this.names = names;
    this.regions = regions.stream().map(Region::name).toList();
    frames = movie.frames();
    first = movie.first();
    calibration = movie.calibration();
    // The table, and ImageJ's copy of it, take far more than these floats.
    Memory.require(
        48.0 * (names.size() + 5) * regions.size() * frames,
        "a table of " + (long) regions.size() * frames + " rows");
    values = new float[names.size()][];
    Arrays.setAll(values, name -> Planes.blank(regions.size() * frames));
  }

  /** Sets one frame of a region, in the order of the names. */
  public void set(int region, int t, double... frame) {
    for (int name = 0; name < frame.length; name++) {
      values[name][region * frames + t] = (float) frame[name];
    }
  }

  public double[] get(String name, int region) {
    float[] plane = values[names.indexOf(name)];
    return IntStream.range(0, frames).mapToDouble(t -> plane[region * frames + t]).toArray();
  }

  /** The mean over the frames {@code from} up to {@code to} that have a value. */
  public double mean(String name, int region, int from, int to) {
    float[] plane = values[names.indexOf(name)];
    return IntStream.range(from, to)
        .mapToDouble(t -> plane[region * frames + t])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** A row for each region, with each trace's mean from frame {@code from} on. */
  public Table means(int from) {
    Table table = new Table();
    for (int region = 0; region < regions.size(); region++) {
      meanRow(table, region, from);
    }
    return table;
  }

  /** Adds one region's row of {@link #means} to a table. */
  public Table.Row meanRow(Table table, int region, int from) {
    Table.Row row = table.row().put("roi", regions.get(region));
    names.forEach(name -> row.put(name, mean(name, region, from, frames)));
    return row;
  }

  public double[] times() {
    return IntStream.range(0, frames).mapToDouble(this::time).toArray();
  }

  /** Of a fractional frame, from the start of the recording. */
  public double time(double t) {
    return (first + t) * calibration.timeStep();
  }

  public List<String> names() {
    return names;
  }

  public List<String> regions() {
    return regions;
  }

  public Calibration calibration() {
    return calibration;
  }

  /** A row for each region and frame. Frames count from 1, and time from 0. */
  public Table table() {
    return table(List.of());
  }

  /** The same, with further traces of the same regions and frames in the last columns. */
  public Table table(List<Traces> more) {
    Table table = new Table();
    for (int region = 0; region < regions.size(); region++) {
      for (int t = 0; t < frames; t++) {
        Table.Row row = table.row().put("frame", first + t + 1).put("time", time(t));
        put(row, region, t);
        row.put("roi", regions.get(region));
        for (Traces other : more) {
          other.put(row, region, t);
        }
      }
    }
    return table;
  }

  private void put(Table.Row row, int region, int t) {
    for (int name = 0; name < values.length; name++) {
      row.put(names.get(name), values[name][region * frames + t]);
    }
  }

  /** A channel for each name, with time along x and a row for each region. */
  public Maps maps() {
    return new Maps(
            frames,
            regions.size(),
            names,
            1,
            new Calibration(
                calibration.timeStep(),
                calibration.timeStep(),
                calibration.timeUnit(),
                Double.NaN,
                Double.NaN))
        .add(values);
  }
}
