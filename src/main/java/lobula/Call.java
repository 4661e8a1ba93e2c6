package lobula;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import lobula.analysis.registration.Stabilizer;
import lobula.analysis.velocity.frames.Mask;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.image.Rois;
import lobula.io.table.TuningInputs;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Selections;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.settings.Declared;
import lobula.settings.MaskOption;
import lobula.settings.MovieOptions;
import lobula.settings.Options;
import lobula.settings.RoiChoice;
import lobula.settings.TuningFileOptions;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** One analysis of a {@link Request}, from its options to its result. */
final class Call {
  /** Options that these commands lack, and that programs have always been able to give. */
  private static final Map<String, List<String>> ALSO_TAKEN =
      Map.of(
          "speed-map",
          List.of("tau2"),
          "collator-map",
          List.of("matrix"),
          "self-motion",
          List.of("pixel_size", "pixels_per_degree"));

  /** The further images whose pixels are the movie's. */
  private static final Set<String> OVER_THE_MOVIE = Set.of("stack", "derived", "responses");

  final Options options;
  final Movie movie;

  /** The tables that the options name. */
  final TuningInputs tables;

  private final Request request;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Monitor monitor;
  private boolean masked;

  /** The tables that any analysis may have. */
  private final Map<String, Table> common = new HashMap<>();

  Call(Request request, String analysis) {
    this.request = request;
    Settings declared = Declared.of(analysis);
    Settings checked = request.settings;
    for (String name : ALSO_TAKEN.getOrDefault(analysis, List.of())) {
      checked = checked.without(name);
    }
    // One set of options may serve several analyses, with the others' at auto.
    for (Map.Entry<String, String> option : request.settings.asMap().entrySet()) {
      checked =
          option.getValue().equalsIgnoreCase(Settings.AUTO)
              ? checked.without(option.getKey())
              : checked;
    }
    Options.checkNames(analysis, declared, checked);
    options = new Options(declared, request.settings);
    tables =
        new TuningInputs(
            new TuningFileOptions(options), file -> TuningInputs.Text.of(FileNames.path(file)));
    movie = MovieOptions.chosen(options, tables.traces().orElseGet(() -> Movie.of(request.movie)));
    monitor =
        Monitor.of(
            share -> {
              if (Thread.currentThread().isInterrupted() || request.cancelled.getAsBoolean()) {
                throw new CancellationException("Lobula was stopped.");
              }
              request.progress.accept(share);
            },
            notes::add);
  }

  /** Lines come only from a file. */
  Selections selections() {
    RoiChoice choice = RoiChoice.read(options, !request.masks.isEmpty());
    return request.masks.isEmpty() && choice instanceof RoiChoice.Saved saved
        ? Rois.withLines(saved, movie.width(), movie.height())
        : new Selections(regions(choice), List.of());
  }

  /** The masks stand for ImageJ's selection, and for its ROI Manager. */
  List<Region> regions() {
    return regions(RoiChoice.read(options, !request.masks.isEmpty()));
  }

  private List<Region> regions(RoiChoice choice) {
    masked = true;
    if (RoiChoice.Named.SELECTION.equals(choice) || RoiChoice.Named.MANAGER.equals(choice)) {
      if (request.masks.isEmpty()) {
        throw new UsageException(
            "roi is "
                + options.text("roi")
                + ", which only ImageJ has. Give a mask with Lobula.on(movie).mask(...), or leave"
                + " roi out.");
      }
      return Region.namedApart(request.masks.stream().map(this::region).toList());
    }
    if (!request.masks.isEmpty()) {
      throw new UsageException(
          "There is a mask, and roi is " + options.text("roi") + ". Give only one of them.");
    }
    return drawn(choice);
  }

  private List<Region> drawn(RoiChoice choice) {
    if (choice instanceof RoiChoice.Box box) {
      return List.of(box.region(movie.width(), movie.height()));
    }
    // Only such a file needs ImageJ on the class path.
    return choice instanceof RoiChoice.Saved saved
        ? Rois.read(saved, movie.width(), movie.height())
        : List.of();
  }

  /** The pixels that the option {@code mask} leaves out. An image file needs ImageJ. */
  Mask leftOut() {
    return MaskOption.read(
        options,
        movie,
        choice -> {
          if (choice instanceof RoiChoice.Named) {
            throw new UsageException(
                "mask is "
                    + options.text("mask")
                    + ", which only ImageJ has. Give a rectangle or a file, or set those pixels to"
                    + " NaN.");
          }
          return drawn(choice);
        },
        (name, reader) -> MovieFiles.asMovie(name, monitor, reader));
  }

  /** An image file's planes. This needs ImageJ too. */
  List<float[][]> planes(String file) {
    return MovieFiles.planes(file, monitor);
  }

  /** Ends the reading of options, and runs the analysis. */
  <R> R perform(Function<Job, R> analysis) {
    if (!masked && !request.masks.isEmpty()) {
      options.note("A mask has no effect on this analysis, which takes the whole image.");
    }
    int threads = MovieOptions.threads(options, Runtime.getRuntime().availableProcessors());
    boolean stabilize = MovieOptions.stabilize(options);
    options.finish(monitor);
    return stabilize
        ? Stabilizer.run(movie, monitor, threads, analysis, drift -> common.put("drift", drift))
        : Job.run(movie, monitor, threads, analysis);
  }

  /** A result whose maps lie over the movie. */
  Result maps(Maps maps, Table table, Map<String, Table> more, Map<String, Maps> parts) {
    long[] origin = {request.movie.min(0), request.movie.min(1)};
    Map<String, Result> others = new TreeMap<>();

    parts.forEach(
        (name, part) ->
            others.put(
                name,
                result(
                    part,
                    OVER_THE_MOVIE.contains(name) ? origin : new long[2],
                    table,
                    Map.of(),
                    Map.of())));
    return result(maps, origin, table, more, others);
  }

  /** A result whose maps have time along x, and a row for each region. */
  Result traces(Maps maps, Table table, Map<String, Table> more) {
    return result(maps, new long[2], table, more, Map.of());
  }

  private Result result(
      Maps maps, long[] origin, Table table, Map<String, Table> more, Map<String, Result> parts) {
    Map<String, Table> tables = new LinkedHashMap<>(Map.of(Result.TABLE, table));
    tables.putAll(new TreeMap<>(more));
    tables.putAll(common);
    Settings settings = request.settings.with(Settings.of(options.saved()));
    // Repeating a masked run without its masks must not quietly take the whole image.
    return new Result(
        maps,
        origin,
        tables,
        parts,
        masked && !request.masks.isEmpty() ? settings.with("roi", "selection") : settings,
        List.copyOf(notes));
  }

  private Region region(Request.Mask mask) {
    if (mask.pixels().numDimensions() != 2) {
      throw new InputException(
          "The mask '"
              + mask.name()
              + "' has "
              + mask.pixels().numDimensions()
              + " dimensions, but needs two: x and y. Take a hyperslice first.");
    }
    RandomAccessibleInterval<? extends RealType<?>> fromCorner =
        Views.translateInverse(mask.pixels(), request.movie.min(0), request.movie.min(1));
    RandomAccess<? extends RealType<?>> pixel = fromCorner.randomAccess();
    Region region =
        Region.within(
            mask.name(),
            fromCorner,
            movie.width(),
            movie.height(),
            (x, y) -> Math.abs(pixel.setPositionAndGet(x, y).getRealDouble()) > 0);
    if (!Intervals.contains(
        Intervals.createMinSize(0, 0, movie.width(), movie.height()), fromCorner)) {
      options.note(
          "The mask '"
              + mask.name()
              + "' reaches beyond the movie, and is cut to it. Check that both have the same"
              + " coordinates.");
    }
    return region;
  }
}
