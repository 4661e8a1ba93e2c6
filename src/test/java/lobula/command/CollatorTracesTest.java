package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollatorTracesTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(5);

  @TempDir Path folder;

  private static Run traces(ImagePlus movie, String options) {
    return Run.of("collator-traces", movie, options);
  }

  private static double mean(Run run, String trace) {
    // The first four frames pass while the filters settle.
    double[] values = run.column(trace);
    return Numbers.mean(values, (values.length - 4.0) / values.length);
  }

  private static ImagePlus spiral(double rotation, double expansion) {
    return Movies.of(160, 160, 16, Movies.spiral(WAVES, rotation, expansion, 79.5, 79.5));
  }

  /** Shrinks by a share at the top of each beat, which lasts half of a period of 25 frames. */
  private static Movies.Scene beating(double share) {
    return (x, y, t) -> {
      double scale = 1 + share * Math.pow(Math.max(0, Math.sin(2 * Math.PI * (t - 10) / 25)), 2);
      return WAVES.applyAsDouble((x - 47.5) * scale, (y - 47.5) * scale);
    };
  }

  @ParameterizedTest
  @CsvSource({"grass,0.004", "grass,0.012", "gravel,0.004", "gravel,0.012"})
  void eachCollatorAnswersItsOwnFlowOnRealTextures(String texture, double rate) {
    DoubleBinaryOperator photo = Movies.photo(texture);
    Function<Movies.Scene, Run> run = scene -> traces(Movies.of(160, 160, 24, scene), "");
    Map<String, Run> flows =
        Map.of(
            "counterclockwise",
            run.apply(Movies.spiral(photo, rate, 0, 79.5, 79.5)),
            "clockwise",
            run.apply(Movies.spiral(photo, -rate, 0, 79.5, 79.5)),
            "expansion",
            run.apply(Movies.spiral(photo, 0, rate, 79.5, 79.5)),
            "contraction",
            run.apply(Movies.spiral(photo, 0, -rate, 79.5, 79.5)));
    List<Run> translations =
        Stream.of(0, 90, 215)
            .map(degrees -> run.apply(Movies.drift(photo, 60 * rate, degrees)))
            .toList();
    List<String> names = List.of("clockwise", "expansion", "counterclockwise", "contraction");
    for (int i = 0; i < 4; i++) {
      String name = names.get(i);
      double own = mean(flows.get(name), name);
      assertTrue(mean(flows.get(names.get((i + 2) % 4)), name) < -0.5 * own, name);
      Stream.concat(
              translations.stream(),
              Stream.of(flows.get(names.get((i + 1) % 4)), flows.get(names.get((i + 3) % 4))))
          .forEach(
              other ->
                  assertTrue(
                      own > 5 * Math.abs(mean(other, name)),
                      name + ": " + own + " against " + mean(other, name)));
    }
    assertTrue(
        mean(translations.get(0), "rightward") > 5 * Math.abs(mean(translations.get(0), "upward")));
    assertTrue(
        mean(translations.get(1), "downward") < 0 && mean(translations.get(2), "leftward") > 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tuning=A",
        "tuning=C",
        "tuning=D",
        "arrays=3",
        "sector=45",
        "matrix=excitatory",
        "matrix=excitatory-inhibitory",
        "contrast_normalization=no",
        "lattice=hexagonal"
      })
  void everyVariantPrefersItsOwnFlow(String options) {
    Run run = traces(spiral(0.01, 0), options);
    for (String other : List.of("clockwise", "expansion", "contraction")) {
      assertTrue(
          mean(run, "counterclockwise") > 1.5 * mean(run, other)
              && mean(run, "counterclockwise") > 0,
          other);
    }
  }

  @Test
  void aSpiralCollatorHasCosineTuningAndTheImageHoldsTheTable() {
    Run run = traces(spiral(0.007, 0.007), "spiral_angle=45");
    assertEquals(Math.sqrt(0.5), mean(run, "expansion") / mean(run, "spiral"), 0.07);
    assertEquals(
        List.of(
            "frame",
            "time",
            "clockwise",
            "counterclockwise",
            "expansion",
            "contraction",
            "rightward",
            "leftward",
            "upward",
            "downward",
            "spiral",
            "roi",
            "displacement",
            "displacement_speed"),
        List.of(run.table().getHeadings()));
    assertEquals(run.column("spiral")[12], run.at("spiral", 12, 0));
  }

  @Test
  void anOffCenterMatrixPrefersItsOwnCenter() {
    Function<Double, Double> response =
        center ->
            mean(
                traces(
                    Movies.of(96, 96, 24, Movies.spiral(WAVES, 0.008, 0, center, 47.5)),
                    "center_x=10 matrix=excitatory-inhibitory"),
                "counterclockwise");
    assertTrue(response.apply(10.0) > 0 && response.apply(85.0) < 0);
  }

  @Test
  void aHighContrastPatchCannotPoseAsARotation() {
    Movies.Scene up = Movies.drift(WAVES, 0.5, 90);
    ImagePlus movie =
        Movies.of(
            128,
            128,
            30,
            (x, y, t) ->
                100
                    + (up.at(x, y, t) - 100)
                        * (0.1 + Math.exp(-(Math.pow(x - 100, 2) + Math.pow(y - 64, 2)) / 400)));
    Function<Run, Double> share =
        run -> Math.abs(mean(run, "counterclockwise") / mean(run, "upward"));
    assertEquals(1, share.apply(traces(movie, "contrast_normalization=no")), 0.5);
    assertEquals(0, share.apply(traces(movie, "")), 0.1);
  }

  @Test
  void theUsersOwnMatrixWeightsTheArrays() {
    Path file = folder.resolve("my matrix.tif");
    // Upward units on the right and downward ones on the left: half a counterclockwise collator.
    new FileSaver(
            Movies.of(
                2, 1, 4, (x, y, array) -> (array == 1 && x == 1) || (array == 3 && x == 0) ? 1 : 0))
        .saveAsTiff(file.toString());
    Run run = traces(spiral(0.01, 0), "matrix_image=[" + file + "]");
    // The mean of cos θ is 2/π over a half and √8/π over a quarter.
    assertEquals(Math.sqrt(0.5), mean(run, "custom") / mean(run, "counterclockwise"), 0.05);
    Run.assertRefused(
        "4 slices", "collator-traces", spiral(0.01, 0), "arrays=3 matrix_image=[" + file + "]");
  }

  @Test
  void eachRoiOfAZipGetsItsOwnTraces() throws IOException {
    Movies.Scene left = Movies.spiral(WAVES, 0.015, 0, 32, 32);
    Movies.Scene right = Movies.spiral(WAVES, 0, -0.015, 96, 32);
    Path zip = folder.resolve("rois.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (int i = 0; i < 2; i++) {
        out.putNextEntry(new ZipEntry("cell " + i + ".roi"));
        out.write(RoiEncoder.saveAsByteArray(new OvalRoi(8 + 64 * i, 8, 48, 48)));
      }
    }
    Run run =
        traces(
            Movies.of(128, 64, 20, (x, y, t) -> (x < 64 ? left : right).at(x, y, t)),
            "roi=[" + zip + "]");
    ResultsTable summary = run.table("summary");
    assertEquals("cell 1", summary.getStringValue("roi", 1));
    assertTrue(
        summary.getValue("counterclockwise", 0) > 5 * Math.abs(summary.getValue("contraction", 0)));
    assertTrue(
        summary.getValue("contraction", 1) > 5 * Math.abs(summary.getValue("counterclockwise", 1)));
    assertArrayEquals(new int[] {20, 2, 8, 1, 1}, run.numbers().getDimensions());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.05})
  void findsBeatsFarSmallerThanAPixel(double share) {
    ResultsTable beats =
        traces(Movies.timed(Movies.of(96, 96, 130, beating(share)), 0.04), "").table("beats");
    assertEquals(5, beats.size());
    for (int i = 0; i < 5; i++) {
      assertEquals("contraction", beats.getStringValue("trace", i));
      // Contraction is fastest an eighth of a period into the beat; the delay adds under two
      // frames.
      assertEquals(0.04 * (10 + 25.0 / 8 + 1) + i, beats.getValue("time", i), 0.04);
      assertEquals(i == 0 ? Double.NaN : 1, beats.getValue("period", i), 0.01);
    }
  }

  @Test
  void noiseAndSteadyFlowHaveNoBeats() {
    assertNull(
        traces(
                Movies.of(48, 48, 300, Movies.counted((x, y, t) -> WAVES.applyAsDouble(x, y), 0.2)),
                "")
            .table("beats"));
    assertNull(traces(Movies.of(48, 48, 300, Movies.drift(WAVES, 0.5, 0)), "").table("beats"));
  }

  @Test
  void heartTissueTracesFollowItsBursts() {
    Run run = traces(Movies.open(Needs.data("heart-tissue.tif")), "roi=85,10,70,236");
    double[] motion =
        IntStream.range(0, 32)
            .mapToDouble(t -> Math.hypot(run.column("contraction")[t], run.column("upward")[t]))
            .toArray();
    double rest = Numbers.mean(Arrays.copyOfRange(motion, 15, 19));
    assertTrue(Numbers.peak(Arrays.copyOfRange(motion, 6, 11)) > 3 * rest, Arrays.toString(motion));
    assertTrue(
        Numbers.peak(Arrays.copyOfRange(motion, 20, 26)) > 3 * rest, Arrays.toString(motion));
  }
}
