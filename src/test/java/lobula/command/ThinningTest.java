package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Grid;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.model.retina.Lattice;
import lobula.model.retina.Normalization;
import lobula.model.retina.Optics;
import lobula.model.retina.Pathway;
import lobula.model.retina.ReceptiveField;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;
import lobula.model.retina.Thinning;
import lobula.movie.Movie;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Frames of 192 px each way are computed on a thinner grid. With one row less they are computed in
 * full, which must give the same away from that row.
 */
class ThinningTest {
  private static final int SIDE = 192;
  private static final int ROWS = 120;
  private static final int FRAMES = 24;
  private static final String FLY = "preset=fly-bright pixels_per_degree=4";

  /**
   * Of a channel's largest value. The length in coherence's divisor has corners, which no grid
   * follows as well.
   */
  private static final double BOUND = 0.005;

  private static final double ROUGH_BOUND = 0.01;

  private static final Map<String, ImageStack> MOVIES = new HashMap<>();

  /** A texture by its name, or a grating by its period and direction. */
  private static Movies.Scene scene(String name) {
    double[] white = new Random(1).doubles(256 * 256).toArray();
    Movies.Scene grain = (x, y, t) -> 0.5 + white[(((int) x - t) & 255) + 256 * (int) y];
    DoubleBinaryOperator waves = Movies.waves(3);
    String[] words = name.split(" ", -1);
    return switch (words[0]) {
      case "grain" -> grain;
      case "dot" -> (x, y, t) -> x == 3 * t + 20 && y == 28 ? 1 : 0;
      case "rounding" -> (x, y, t) -> grain.at(x, y, 0) * (1 + 3e-8 * t);
      case "slanting" -> (x, y, t) -> grain.at(x, ((int) y - t) & 255, t);
      case "creeping" -> Movies.drift((x, y) -> waves.applyAsDouble(3 * x, 3 * y) / 100, 0.02, 70);
      case "holes" ->
          (x, y, t) ->
              (x == 50 && y == 41) || (x == 140 && y == 30) || (x == 7 * t && y == 60) || t == 9
                  ? Double.NaN
                  : grain.at(x, y, t);
      case "masked" ->
          (x, y, t) ->
              t > 5
                      && (Math.hypot(x - 96, y - 70) > 80
                          || white[(int) (x + 256 * y + 99) % white.length] < 0.02)
                  ? Double.NaN
                  : grain.at(x, y, t);
      case "later", "aside" -> {
        Movies.Scene faint =
            Movies.drift((x, y) -> waves.applyAsDouble(x / 2, y / 2) / 1e5 + 1, 1, 30);
        Movies.Scene stripes = scene("2.83 45");
        yield (x, y, t) ->
            ((words[0].equals("later") ? t > 8 : x < 50) ? stripes : faint).at(x, y, t);
      }
      case "late" -> {
        Movies.Scene stripes = scene("3 45");
        yield (x, y, t) -> stripes.at(x, y, Math.max(t, 6));
      }
      default -> {
        double angle = Math.toRadians(Double.parseDouble(words[1]));
        double period = Double.parseDouble(words[0]);
        yield (x, y, t) ->
            1
                + 0.5
                    * Math.sin(
                        2
                            * Math.PI
                            * ((x * Math.cos(angle) + y * Math.sin(angle)) / period - 0.09 * t));
      }
    };
  }

  private static Run run(String command, String scene, int height, String options) {
    ImageStack stack =
        MOVIES.computeIfAbsent(
            scene, name -> Movies.of(SIDE, SIDE, FRAMES, scene(name)).getStack());
    ImagePlus movie = new ImagePlus(scene, stack.crop(0, 0, 0, SIDE, height, FRAMES));
    movie.setRoi(command.equals("direction-map") ? null : new Roi(13, 10, 165, 106));
    return Run.of(command, movie, "frame_interval=10ms normalize=no settle=4frames " + options);
  }

  private static void assertAgree(Run full, Run thin, String channel, String scale) {
    float[] expected = full.plane(channel);
    float[] actual = thin.plane(channel);
    float[] sizes = full.plane(scale);
    int[] known = IntStream.range(0, ROWS * SIDE).filter(i -> !Float.isNaN(expected[i])).toArray();
    assertArrayEquals(
        known,
        IntStream.range(0, ROWS * SIDE).filter(i -> !Float.isNaN(actual[i])).toArray(),
        channel);
    double largest = Arrays.stream(known).mapToDouble(i -> Math.abs(sizes[i])).max().orElseThrow();
    for (int i : known) {
      assertEquals(
          expected[i],
          actual[i],
          largest * (channel.equals("coherence") ? ROUGH_BOUND : BOUND),
          channel);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grain,''",
    "slanting,''",
    "creeping,''",
    "7.2 45,''",
    "holes,''",
    "masked,''",
    "late,''",
    "aside,''",
    "4.3 0,''",
    "3 45,''",
    "3.6 45,''",
    "5.1 90,''",
    "8 20,''",
    "grain,spacing=4",
    "grain,spacing=4 pool=3",
    "grain,center_width=2px",
    "grain,surround_weight=0.8",
    "grain,detector=motion-energy",
    "grain,detector=barlow-levick",
    "5.7 45,detector=conductance",
    "8 45,detector=three-arm",
    "grain," + FLY,
    "11 30," + FLY,
    "5 0," + FLY,
    "holes," + FLY
  })
  void directionMapsAgree(String scene, String options) {
    Run full = run("direction-map", scene, SIDE - 1, options);
    Run thin = run("direction-map", scene, SIDE, options);
    List.of("strength", "selectivity", "coherence")
        .forEach(channel -> assertAgree(full, thin, channel, channel));
    List.of("horizontal", "vertical")
        .forEach(channel -> assertAgree(full, thin, channel, "strength"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grain", "holes", "masked", "slanting", "4.3 0", "5.7 45", "7.2 45"})
  void speedMapsAndTracesAgree(String scene) {
    Run full = run("speed-map", scene, SIDE - 1, "");
    Run thin = run("speed-map", scene, SIDE, "");
    assertAgree(full, thin, "nondirectional", "nondirectional");
    assertEquals(
        1,
        thin.table("summary").getValue("left", 0) / full.table("summary").getValue("left", 0),
        BOUND);
    full = run("collator-traces", scene, SIDE - 1, "");
    thin = run("collator-traces", scene, SIDE, "");
    for (String trace : List.of("rightward", "upward", "expansion", "clockwise")) {
      assertEquals(
          full.column(trace)[20],
          thin.column(trace)[20],
          BOUND * Math.abs(full.column("rightward")[20]),
          trace);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pool=0", "preset=higgins", "preset=egelhaaf"})
  void withoutPoolingEveryPixelHasItsDetector(String options) {
    assertArrayEquals(
        Arrays.copyOf(
            run("direction-map", "grain", SIDE - 1, options).plane("horizontal"), ROWS * SIDE),
        Arrays.copyOf(
            run("direction-map", "grain", SIDE, options).plane("horizontal"), ROWS * SIDE));
  }

  @ParameterizedTest
  @CsvSource({
    "direction-map,strength,''",
    "direction-map,strength," + FLY,
    "speed-map,nondirectional,''"
  })
  void threadsChangeNothing(String command, String channel, String options) {
    assertArrayEquals(
        run(command, "holes", SIDE, options + " threads=1").plane(channel),
        run(command, "holes", SIDE, options + " threads=5").plane(channel));
  }

  @ParameterizedTest
  @CsvSource({
    "grain,1.5,false,6,CHECKERBOARD",
    "grain,1.5,true,6,FULL",
    "grain,1.5,false,5,FULL",
    "grain,1,false,6,FULL",
    "16 0,1.5,true,6,CHECKERBOARD",
    "16 0,3.4,false,6,HALF",
    "8 0,3.4,false,6,CHECKERBOARD",
    "creeping,1.5,false,6,FULL",
    "6.5 0,1.5,false,6,FULL",
    "6 45,1.5,false,6,FULL",
    "7.2 45,1.5,false,6,CHECKERBOARD",
    "16 0,3.4,true,6,CHECKERBOARD"
  })
  void theGridFollowsTheBlurThePoolAndTheMovie(
      String scene, double sigma, boolean bends, double pool, Grid expected) {
    assertEquals(
        expected,
        Job.run(
            movie(scene, 4),
            Monitor.SILENT,
            1,
            job -> Thinning.sparsest(job, optics(sigma), bends, pool)));
  }

  @Test
  void shortWindowsAgreeClosely() {
    assertArrayEquals(
        Arrays.copyOf(
            run("direction-map", "slanting", SIDE - 1, "window=7frames").plane("coherence"),
            ROWS * SIDE),
        Arrays.copyOf(
            run("direction-map", "slanting", SIDE, "window=7frames").plane("coherence"),
            ROWS * SIDE),
        0.001f);
  }

  @Test
  void widerMarginsLeaveTooLittleToThin() {
    Movie movie = movie("16 0", 4);
    assertEquals(
        List.of(Grid.CHECKERBOARD, Grid.FULL),
        Stream.of(32, 34)
            .map(
                spacing ->
                    Job.run(
                        movie,
                        Monitor.SILENT,
                        1,
                        job ->
                            Thinning.checkerboard(job, optics(1.5).withSpacing(spacing), false, 6)))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "grain,false",
    "holes,false",
    "dot,false",
    "rounding,false",
    "later,true",
    "aside,true",
    "4.8 45,true",
    "masked,true"
  })
  void onlyFineStripesAndMasksStartTheRunAgain(String scene, boolean again) {
    Grid finished =
        Job.run(
            movie(scene, FRAMES),
            Monitor.SILENT,
            2,
            job -> {
              Retina retina =
                  new Retina(
                      job,
                      new Pathway(optics(1.5), 0),
                      job.allowsShortcuts() ? Grid.CHECKERBOARD : Grid.FULL);
              retina.probe(Stage.SAMPLED, false, 1, 0);
              retina.stream(retina.reserve(0, 0), 1, block -> {});
              return retina.grid();
            });
    assertEquals(again ? Grid.FULL : Grid.CHECKERBOARD, finished);
  }

  private static Movie movie(String scene, int frames) {
    return Stacks.movie(Movies.of(SIDE, SIDE, frames, scene(scene)), 1, 1, Monitor.SILENT);
  }

  private static Optics optics(double sigma) {
    double width = sigma * ReceptiveField.WIDTH_PER_SIGMA;
    return new Optics(
        new ReceptiveField(width, width, 0, 0, 0),
        Optics.Flanks.AXIS,
        Lattice.SQUARE,
        2,
        Normalization.NO);
  }
}
