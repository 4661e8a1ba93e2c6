package lobula.analysis.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import net.imglib2.img.array.ArrayImgs;

/**
 * Which direction each pixel and each region of a recording prefers, how strongly, and whether that
 * is more than chance.
 */
public final class TuningAnalysis {
  public static final List<String> CHANNELS =
      Stream.concat(Indices.NAMES.stream(), Stream.of("p", "q")).toList();

  /** Reading the movie takes about this share of the time, and the regions this. */
  private static final double READING = 0.5;

  private static final double REGIONS = 0.05;

  /**
   * What a recording gives.
   *
   * @param maps a time point for each condition; for a table of traces, a column for each cell
   * @param responses a plane for each direction of each condition
   * @param image the movie's mean; nothing for a table of traces
   */
  public record Result(
      Maps maps,
      Maps responses,
      Optional<float[]> image,
      List<Cell> cells,
      Timetable timetable,
      Table summary,
      Table trials) {
    /** What each plane of the responses is of. */
    public List<String> responseLabels() {
      return timetable.conditions().stream()
          .flatMap(
              condition ->
                  Arrays.stream(condition.directions())
                      .mapToObj(
                          direction ->
                              Decimal.format(direction, 4)
                                  + " deg"
                                  + (condition.name().isEmpty() ? "" : ", " + condition.name())))
          .toList();
    }

    /** A row for each region, condition and direction. */
    public Table curves() {
      Table table = new Table();
      cells.forEach(
          cell ->
              cell.responses()
                  .forEach(
                      response ->
                          table
                              .row()
                              .put("roi", cell.name())
                              .put("condition", cell.condition().name())
                              .put("direction", response.direction())
                              .put("response", response.mean())
                              .put("standard_error", response.error())
                              .put("trials", response.trials())));
      return table;
    }
  }

  private TuningAnalysis() {}

  /** Without regions, the table describes the whole image. */
  public static Result run(Job job, RecordingSettings settings, List<Region> rois) {
    Movie movie = job.movie();
    Schedule schedule = new Schedule(settings, movie);
    schedule.advise(job.monitor());
    if (!settings.names().isEmpty()) {
      CellTuning cells = new CellTuning(job, settings, schedule, settings.names());
      cells.adviseOnValues(settings, job.monitor());
      adviseOnDarkness(job.monitor(), cells.dark, settings.names().size(), "cells");
      return result(cells.tuning, Optional.empty(), cells, settings, movie, List.of());
    }
    List<Region> regions = Region.orWhole(rois, movie);
    Fluorescence frames = new Fluorescence(job.part(0, READING), settings, regions);
    PixelTuning pixels;
    try (TrialResponses trials = new TrialResponses(job, settings, schedule)) {
      trials.measure(frames, settings, true, baseline -> {});
      frames.advanceTo(movie.frames());
      adviseOnDarkness(
          job.monitor(), trials.dark.cardinality(), movie.width() * movie.height(), "pixels");
      pixels = PixelTuning.of(job.part(READING, 1 - REGIONS), settings, trials);
    }
    Movie traces =
        new Movie(
            regions.size(),
            1,
            movie.frames(),
            movie.calibration(),
            t -> ArrayImgs.floats(frames.traces[t], regions.size(), 1),
            Movie.Access.CONCURRENT,
            movie.labels(),
            movie.first());
    CellTuning cells =
        new CellTuning(
            job.on(traces).part(1 - REGIONS, 1),
            settings.forTraces(),
            schedule,
            regions.stream().map(Region::name).toList());
    cells.adviseOnValues(settings, job.monitor());
    adviseOnDarkness(job.monitor(), rois.isEmpty() ? 0 : cells.dark, regions.size(), "ROIs");
    return result(pixels, Optional.of(frames.image()), cells, settings, movie, regions);
  }

  private static void adviseOnDarkness(Monitor monitor, int dark, int all, String what) {
    if (dark > 0) {
      monitor.note(
          dark
              + " of "
              + all
              + " "
              + what
              + " have an F0 near or below zero in some trial, and so no answer."
              + (2 * dark > all
                  ? " If the values are \u0394F/F already, set dff=yes. If a background was"
                      + " subtracted, subtract less."
                  : ""));
    }
  }

  private static Result result(
      PixelTuning tuning,
      Optional<float[]> image,
      CellTuning cells,
      RecordingSettings settings,
      Movie movie,
      List<Region> regions) {
    List<Condition> conditions = settings.timetable().conditions();
    Table summary = new Table();
    for (int i = 0; i < cells.cells.size(); i++) {
      Cell cell = cells.cells.get(i);
      Table.Row row =
          summary.row().put("roi", cell.name()).put("condition", cell.condition().name());
      cell.values().forEach(row::put);
      row.put("trials", cell.responses().stream().mapToInt(Cell.Response::trials).sum());
      if (!regions.isEmpty()) {
        float[] q =
            regions
                .get(i / conditions.size())
                .values(tuning.maps().plane("q", i % conditions.size()), movie.width());
        row.put(
            "selective_share",
            (double)
                    IntStream.range(0, q.length)
                        .filter(x -> q[x] <= settings.significance())
                        .count()
                / q.length);
      }
    }
    return new Result(
        tuning.maps(),
        tuning.responses(),
        image,
        cells.cells,
        settings.timetable(),
        summary,
        settings.timetable().table(movie.calibration()));
  }
}
