package lobula.analysis.direction;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Planes;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;
import lobula.model.readout.LocalMotion;
import lobula.movie.Decimal;
import lobula.movie.Region;
import lobula.movie.Table;

/** One row for each region and window of a direction map. */
final class DirectionSummary {
  /** Steady textures reach 0.5 to 0.8; noise and beating stay below this. */
  private static final double STEADY_COHERENCE = 0.2;

  private final int width;
  private final List<Region> regions;
  private final Windows windows;
  private final Table table = new Table();

  DirectionSummary(int width, List<Region> regions, Windows windows) {
    this.width = width;
    this.regions = regions;
    this.windows = windows;
  }

  private static final class Sums {
    double pixels;
    double dx;
    double dy;
    double strength;
    double activity;
    double selectivity;
    double selective;
    double horizontal;
    double vertical;
  }

  /** Takes the pooled time means, of which the last is |D|, and the channels made from them. */
  void add(int window, float[][] means, float[][] channels) {
    for (Region region : regions) {
      Sums sums = new Sums();
      region.forEach(
          width,
          i -> {
            float strength = channels[1][i];
            if (Float.isNaN(strength)) {
              return;
            }
            sums.pixels++;
            sums.activity += means[means.length - 1][i];
            sums.horizontal += channels[4][i];
            sums.vertical += channels[5][i];
            if (strength > 0) {
              sums.dx += means[LocalMotion.DX][i];
              sums.dy += means[LocalMotion.DY][i];
              sums.strength += strength;
            }
            if (channels[2][i] > 0) {
              // The strength-weighted harmonic mean is the index of the summed responses.
              sums.selective += strength;
              sums.selectivity += strength / channels[2][i];
            }
          });
      boolean moving = sums.strength > 0;
      double none = sums.pixels > 0 ? 0 : Double.NaN;
      windows
          .row(table, region, window)
          .put("direction", moving ? Planes.direction(sums.dx, sums.dy) : Double.NaN)
          .put("strength", sums.strength / sums.pixels)
          .put("selectivity", moving ? sums.selective / sums.selectivity : none)
          .put("coherence", moving ? Math.min(1, sums.strength / sums.activity) : none)
          .put(
              "alignment",
              moving ? Math.min(1, Math.hypot(sums.dx, sums.dy) / sums.strength) : none)
          .put("horizontal", sums.horizontal / sums.pixels)
          .put("vertical", sums.vertical / sums.pixels)
          .put("pixels", sums.pixels);
    }
  }

  Table table() {
    return table;
  }

  /** Says so when the directions should not be taken at face value. */
  void advise(Monitor monitor, boolean coherent) {
    double best =
        Arrays.stream(table.numbers("coherence")).filter(Double::isFinite).max().orElse(Double.NaN);
    if (Double.isNaN(best)) {
      monitor.note(
          "No pixel has an answer: the frames are black or NaN, or the ROI lies in the border.");
    } else if (best == 0) {
      monitor.note("Nothing moves in this movie.");
    } else if (coherent && best < STEADY_COHERENCE) {
      monitor.note(
          "Coherence is only "
              + Decimal.format(best, 2)
              + ", so the motion is mostly to and fro, or noise, and its mean direction says"
              + " little. For beating, set a window shorter than half a beat.");
    }
  }
}
