package lobula.analysis.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.Table;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;

/**
 * A movie with the shift of its whole field taken out. Each frame is registered when it is first
 * read.
 */
public final class Stabilizer {
  /** In bytes: a frame's place, its row of the table, and ImageJ's copy of that. */
  private static final double ROW = 300;

  /** A shift of more than this share of the frame leaves a border that is worth a note. */
  private static final double NOTABLE = 0.05;

  /** A rigid field's patches scatter by up to 1.15 times their noise, a carpet of cilia by 1.6. */
  private static final double ASTIR = 1.4;

  /** In px. Smaller shifts take too little out of the specimen's motion to be worth a note. */
  private static final double HARMLESS = 0.5;

  private final Movie movie;
  private final int bin;
  private final FieldTracker tracker = new FieldTracker();
  private final List<FieldTracker.Place> places = new ArrayList<>();

  public Stabilizer(Movie movie) {
    this.movie = movie;
    bin = Reference.bin(movie);
    Memory.require(
        ROW * movie.frames() + 24.0 * movie.width() * movie.height(),
        "stabilizing " + movie.frames() + " frames");
  }

  /** As {@link Job#run}, on the stabilized movie. Then {@code drift} is given that table. */
  public static <R> R run(
      Movie movie, Monitor monitor, int threads, Function<Job, R> analysis, Consumer<Table> drift) {
    Stabilizer stabilizer = new Stabilizer(movie);
    R result = Job.run(stabilizer.movie(), monitor, threads, analysis);
    drift.accept(stabilizer.drift(monitor));
    return result;
  }

  /** As the first frame saw it. What has left the view is NaN. */
  public Movie movie() {
    return movie.with(this::frame, Movie.Access.IN_ORDER);
  }

  private RandomAccessibleInterval<? extends RealType<?>> frame(int t) {
    while (places.size() < t) {
      frame(places.size());
    }
    float[][] rows = new float[movie.height()][movie.width()];
    PixelArray pixels = PixelArray.ofAny(movie.source().apply(t));
    boolean gaps = Pixels.read(pixels, rows).gaps();
    float[][] whole = gaps ? Plane.mended(rows) : rows;
    if (t == places.size()) {
      PixelArray known = gaps ? PixelArray.of(Planes.flatten(whole)) : pixels;
      places.add(tracker.next(Binning.of(known, movie.width(), movie.height(), bin)));
    }
    FieldTracker.Place place = places.get(t);
    return ArrayImgs.floats(
        Planes.flatten(Translation.back(rows, whole, bin * place.x(), bin * place.y())),
        movie.width(),
        movie.height());
  }

  /** What was taken out of each frame that was read, in the movie's unit and with y up. */
  public Table drift(Monitor monitor) {
    Calibration calibration = movie.calibration();
    Table table = new Table();
    double farthest = 0;
    for (int t = 0; t < places.size(); t++) {
      FieldTracker.Place place = places.get(t);
      farthest =
          Math.max(
              farthest,
              bin
                  * Math.max(
                      Math.abs(place.x()) / movie.width(), Math.abs(place.y()) / movie.height()));
      table
          .row()
          .put("frame", movie.first() + t + 1)
          .put("time", (movie.first() + t) * calibration.timeStep())
          .put("dx", bin * place.x() * calibration.pixelWidth())
          .put("dy", 0 - bin * place.y() * calibration.pixelHeight())
          .put("match", place.match())
          .put("unit", calibration.unit());
    }
    long lost = places.stream().filter(place -> place.match() == 0).count();
    if (lost > 0) {
      monitor.note(
          "stabilize finds no lasting texture in "
              + lost
              + " of "
              + places.size()
              + " frames, which keep the shift of the frame before. Their match in the table drift"
              + " is 0.");
    }
    double discord =
        Quantiles.of(places.stream().mapToDouble(FieldTracker.Place::discord).toArray(), 0.8);

    if (discord > ASTIR
        && places.stream().anyMatch(place -> bin * Math.hypot(place.x(), place.y()) > HARMLESS)) {
      monitor.note(
          "Most of the texture moves by itself, so stabilize has nothing still to hold on to, and"
              + " may take out part of the specimen's own motion. Compare with a run without it.");
    }
    if (farthest > NOTABLE) {
      monitor.note(
          "The field shifts by up to "
              + Math.round(100 * farthest)
              + "% of the frame. What has left the view is missing from then on; last_frame can end"
              + " the analysis sooner.");
    }
    return table;
  }
}
