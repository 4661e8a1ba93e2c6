package lobula.analysis.selfmotion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Sphere;
import lobula.movie.InputException;
import lobula.movie.Keys;
import lobula.movie.Table;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Fits the filters of both ranges to a measured field, and says what the data leave open. */
public final class FieldFit {
  private static final int LEAST_POINTS = 8;
  public static final int MOST_POINTS = 20_000;

  /** In degrees. The axes of neighboring VS cells are about twice this far apart. */
  private static final double VAGUE_AXIS = 10;

  /** A row for each range, and a row for each point with both fits. */
  public record Result(Table fits, Table points) {}

  private FieldFit() {}

  /**
   * {@code data} has the columns azimuth, elevation, sensitivity and standard_deviation, and
   * perhaps direction.
   */
  public static Result run(MatchedFilter.Kind kind, Table data, Monitor monitor) {
    if (data.size() < LEAST_POINTS || data.size() > MOST_POINTS) {
      throw new InputException(
          "The table has "
              + data.size()
              + " positions, but a fit needs from "
              + LEAST_POINTS
              + " to "
              + MOST_POINTS
              + ".");
    }
    // The other kind is fitted too, only to know whether the data rule it out.
    List<BestFit> all = new ArrayList<>();
    for (MatchedFilter.Kind each : MatchedFilter.Kind.values()) {
      for (MatchedFilter.Range range :
          List.of(MatchedFilter.Range.LINEAR, MatchedFilter.Range.PLATEAU)) {
        all.add(
            BestFit.search(
                new FieldModel(each, range, data), () -> monitor.progress(all.size() / 4.0)));
      }
    }
    monitor.progress(1);
    List<BestFit> own = all.stream().filter(fit -> fit.model().kind == kind).toList();
    Table fits = new Table();
    own.forEach(fit -> report(fit, fits.row(), monitor));
    compare(own, all, monitor);
    return new Result(fits, points(data, own));
  }

  private static Table points(Table data, List<BestFit> fits) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    data.columns().stream()
        .filter(name -> !name.equals("direction"))
        .forEach(name -> columns.put(name, data.numbers(name)));
    fits.forEach(fit -> columns.put(Keys.of(fit.model().range), fit.model().predict(fit.free())));
    if (data.columns().contains("direction")) {
      columns.put("direction", data.numbers("direction"));
      fits.forEach(
          fit ->
              columns.put(
                  Keys.of(fit.model().range) + "_direction",
                  directions(fit.model().filter(fit.free()), data)));
    }
    Table points = new Table();
    for (int i = 0; i < data.size(); i++) {
      int point = i;
      Table.Row row = points.row();
      columns.forEach((name, values) -> row.put(name, values[point]));
    }
    return points;
  }

  private static double[] directions(MatchedFilter filter, Table data) {
    double[] azimuths = data.numbers("azimuth");
    double[] elevations = data.numbers("elevation");
    return IntStream.range(0, data.size())
        .mapToDouble(
            i ->
                Sphere.direction(
                    filter.preferred(Sphere.ray(azimuths[i], elevations[i])),
                    azimuths[i],
                    elevations[i]))
        .toArray();
  }

  private static void report(BestFit fit, Table.Row row, Monitor monitor) {
    FieldModel model = fit.model();
    MatchedFilter filter = model.filter(fit.free());
    // Of the axis's two ends the one in front is given, unless directions show which a flow expands
    // from.
    boolean focus = model.directed() && model.kind == MatchedFilter.Kind.TRANSLATION;
    boolean turned = !focus && filter.axis().getX() < 0;
    Vector3D axis = turned ? filter.axis().negate() : filter.axis();
    double[] errors = fit.axisErrors();
    row.put("range", Keys.of(model.range))
        .put("beta", filter.beta())
        .put("zeta", filter.zeta())
        .put("nu", model.range == MatchedFilter.Range.PLATEAU ? filter.nu() : Double.NaN)
        .put("azimuth", Sphere.azimuth(axis))
        .put("elevation", Sphere.elevation(axis))
        .put("chi_squared", model.chiSquared(fit.free()))
        .put("degrees_of_freedom", fit.freedom())
        .put("p", fit.p())
        .put("verdict", fit.accepted() ? "accepted" : "rejected")
        .put("azimuth_error", errors[0])
        .put("elevation_error", errors[1])
        .put("direction_error", model.directionError(fit.free()))
        .put(
            "sense",
            !model.directed()
                ? "unknown"
                : focus ? "expansion" : turned ? "clockwise" : "counterclockwise");
    List<String> bounds = model.atBounds(fit.free());
    if (!bounds.isEmpty()) {
      monitor.note(
          "The "
              + fit.name()
              + " fit has "
              + String.join(" and ", bounds)
              + " at a bound, so the data do not settle "
              + (bounds.size() == 1 ? "it" : "them")
              + ", or the model is wrong. Measure more positions, above and below the horizon.");
    }
    double across =
        Math.hypot(errors[0] * Math.cos(Math.toRadians(Sphere.elevation(axis))), errors[1]);
    if (fit.accepted() && across > VAGUE_AXIS) {
      monitor.note(
          "The axis of the "
              + fit.name()
              + " fit is uncertain by "
              + Math.round(across)
              + " degrees. "
              + cure(fit));
    }
  }

  private static void compare(List<BestFit> own, List<BestFit> all, Monitor monitor) {
    List<BestFit> accepted = all.stream().filter(BestFit::accepted).toList();
    if (accepted.size() > 1) {
      monitor.note(
          "The data cannot tell these models apart, as all are accepted: "
              + accepted.stream().map(BestFit::name).collect(Collectors.joining(", "))
              + ". "
              + cure(own.get(0)));
    }
    Optional<BestFit> other =
        all.stream().filter(fit -> !own.contains(fit) && !fit.directionsContradict()).findFirst();
    if (own.stream().allMatch(BestFit::directionsContradict)) {
      monitor.note(
          "The measured directions are over "
              + (int) BestFit.WORST_DIRECTIONS
              + " degrees from those of any "
              + Keys.of(own.get(0).model().kind)
              + ". "
              + other
                  .map(fit -> "Try filter=" + Keys.of(fit.model().kind) + ", and check")
                  .orElse("Check")
              + " that they are degrees, counterclockwise from rightward as the fly sees them.");
    } else if (!accepted.isEmpty() && own.stream().noneMatch(BestFit::accepted)) {
      monitor.note(
          "The "
              + accepted.get(0).name()
              + " model is accepted. Try filter="
              + Keys.of(accepted.get(0).model().kind)
              + ".");
    }
  }

  private static String cure(BestFit fit) {
    return fit.model().directed()
        ? "Measure more positions."
        : "Add the preferred directions as a column named direction, or measure more positions.";
  }
}
