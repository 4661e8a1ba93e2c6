package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.io.table.Csv;
import lobula.testing.Calcium;
import lobula.testing.Calcium.Soma;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Newer;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTuningTest {
  private static final Calcium PROTOCOL = new Calcium(5);
  private static final List<Soma> NEURONS =
      List.of(
          new Soma(14, 14, 6, 20, 0.8),
          new Soma(48, 14, 6, 205, 0.5),
          new Soma(14, 48, 6, 290, 1.5),
          new Soma(48, 48, 6, Double.NaN, 1.5));
  private static final ImagePlus RECORDING =
      PROTOCOL.movie(64, 64, Movies.counted(PROTOCOL.scene(NEURONS), 2));

  @TempDir Path folder;

  private String file(String option, String text) {
    try {
      return option + "=[" + Files.writeString(folder.resolve(option + ".csv"), text) + "] ";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Run tune(ImagePlus movie, String options) {
    return Run.of("direction-tuning", movie, file("trials", PROTOCOL.table()) + options);
  }

  /** A table of traces whose trials are one frame each, and have these directions and responses. */
  private Run trials(int[] directions, double[] responses, String options) {
    return Run.of(
        "direction-tuning",
        file(
                "traces",
                IntStream.range(0, directions.length)
                    .mapToObj(i -> i + "," + directions[i] + "," + responses[i])
                    .collect(Collectors.joining("\n", "trial,direction,cell\n", "")))
            + "dff=yes "
            + options);
  }

  @Test
  void theReferenceRows() {
    Run run =
        trials(
            new int[] {0, 90, 180, 270, 0, 90, 180, 270},
            new double[] {0.5, 1.2, 0.3, -0.1, 0.7, 1.0, 0.1, 0.3},
            "");
    List<Newer> rows =
        Newer.rows().stream().filter(row -> row.model().equals("direction-tuning")).toList();
    assertEquals(5, rows.size());
    rows.forEach(
        row ->
            assertEquals(
                row.value(),
                run.value(row.quantity().replace("p_direction", "p")),
                1e-6 * row.value(),
                row.quantity()));
    assertArrayEquals(
        new double[] {1.1, (1.1 - 0.4) / (1.1 + 0.4), 90},
        new double[] {run.value("response"), run.value("osi"), run.value("preferred_axis")},
        1e-5);
    assertArrayEquals(
        new double[] {0.1, 0.1, 0.1, 0.2}, run.table("curves").getColumn("standard_error"), 1e-6);
  }

  @Test
  void thePublishedT4AndT5Regions() {
    Run run =
        Run.of(
            "direction-tuning",
            "dff=yes response=peak traces=[" + Needs.data("calcium/t4t5-traces.csv") + "]");
    List<Map<String, String>> published = Csv.read(Needs.data("calcium/t4t5-published.csv"));
    assertEquals(List.of(26, 26), List.of(published.size(), run.table().size()));
    for (int i = 0; i < 26; i++) {
      assertEquals(published.get(i).get("roi"), run.table().getStringValue("roi", i));
      assertEquals(
          Double.parseDouble(published.get(i).get("authors_vector_dsi")),
          run.column("vector_dsi")[i],
          5e-7);
      Numbers.assertAngle(
          Double.parseDouble(published.get(i).get("authors_preferred_direction")),
          run.column("preferred_direction")[i],
          2e-4);
    }
    assertTrue(Double.isNaN(run.value("p")) && run.noted("no p or q"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "response=peak", "lag=400ms baseline=0.6s"})
  void tunedCellsAreFoundAndAnUntunedOneIsNot(String options) {
    Run run = tune(RECORDING, options);
    for (Soma neuron : NEURONS.subList(0, 3)) {
      Numbers.assertAngle(
          neuron.preferred(), run.at("preferred_direction", neuron.x(), neuron.y()), 8);
      assertTrue(run.at("q", neuron.x(), neuron.y()) < 0.05);
    }
    assertTrue(
        run.at("response", 48, 48) > 0.8
            && run.at("q", 48, 48) > 0.05
            && run.at("vector_dsi", 48, 48) < 0.05);
    assertEquals(List.of(), run.notes());
    assertArrayEquals(run.plane("p"), tune(RECORDING, options + " threads=3").plane("p"));
  }

  @Test
  void labelsGiveARowForEachCellAndTheStackAPlaneForEachDirection() {
    Path labels = folder.resolve("labels.tif");
    new FileSaver(
            Movies.of(
                64,
                64,
                1,
                (x, y, t) ->
                    IntStream.range(0, 4)
                        .map(
                            i ->
                                Math.hypot(x - NEURONS.get(i).x(), y - NEURONS.get(i).y()) <= 6
                                    ? 10 * (i + 1)
                                    : 0)
                        .sum()))
        .saveAsTiff(labels.toString());
    Run run = tune(PROTOCOL.movie(64, 64, PROTOCOL.scene(NEURONS)), "labels=[" + labels + "]");
    assertEquals("label 20", run.table().getStringValue("roi", 1));
    assertArrayEquals(
        new double[] {20, 205, 290}, Arrays.copyOf(run.column("preferred_direction"), 3), 1);
    assertTrue(
        run.column("q")[0] < 0.001
            && run.column("q")[3] > 0.05
            && run.column("selective_share")[0] == 1);
    // The mean of 1 - exp(-t/3) over frames 1 to 10. Calcium that is left from the trial before
    // takes up to 4% off.
    double rise =
        IntStream.rangeClosed(1, 10)
            .mapToDouble(t -> -Math.expm1(-t / 3.0))
            .average()
            .orElseThrow();
    ImageStack stack = run.image("responses").getStack();
    assertEquals(List.of(8, "45 deg"), List.of(stack.getSize(), stack.getSliceLabel(2)));
    assertEquals(
        0.8 * rise * Math.exp(2 * (Math.cos(Math.toRadians(25)) - 1)),
        stack.getProcessor(2).getf(14, 14),
        0.02);
    Run.assertRefused(
        "64 x 64",
        "direction-tuning",
        PROTOCOL.movie(8, 8, (x, y, t) -> 1),
        "labels=[" + labels + "]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shuffles=199", "response=peak"})
  void onPureNoiseOneInTwentyHasAPBelowFivePercent(String options) {
    Run run = tune(PROTOCOL.movie(80, 64, Movies.counted((x, y, t) -> 1, 5)), "pool=0 " + options);
    // Three standard errors of 5120 pixels.
    assertEquals(
        0.05, Numbers.finite(run.plane("p")).filter(p -> p <= 0.05).count() / 5120.0, 0.01);
    assertTrue(Numbers.finite(run.plane("q")).allMatch(q -> q > 0.05));
  }

  /** Among 65,536 pixels, one cell's 113 need a p below 9e-5. */
  @Test
  void aLoneSmallCellSurvivesInALargeFieldUnlessShufflesAreFew() {
    int[] order = PROTOCOL.directions.stream().mapToInt(Integer::intValue).toArray();
    SplittableRandom random = new SplittableRandom(1);
    ImagePlus movie =
        Movies.of(
            256,
            256,
            order.length,
            (x, y, t) ->
                random.nextGaussian()
                    + (Math.hypot(x - 99, y - 99) <= 6
                        ? 4 * Math.cos(Math.toRadians(order[t] - 70))
                        : 0));
    String options =
        file(
                "trials",
                "direction,trial\n"
                    + IntStream.range(0, order.length)
                        .mapToObj(i -> order[i] + "," + i)
                        .collect(Collectors.joining("\n")))
            + "dff=yes pool=0 ";
    Run run = Run.of("direction-tuning", movie, options);
    assertEquals(113.0, (double) Numbers.finite(run.plane("q")).filter(q -> q < 0.05).count(), 15);
    Run few = Run.of("direction-tuning", movie, options + "shuffles=199");
    assertEquals(1 / 200.0, few.at("p", 99, 99), 1e-9);
    assertTrue(few.at("q", 99, 99) > 0.05 && few.noted("Leave shuffles at auto"));
  }

  @Test
  void qIsBenjaminiAndHochbergs() {
    Run run = tune(RECORDING, "shuffles=999");
    double[] sorted = Numbers.finite(run.plane("p")).sorted().toArray();
    for (int i = 0; i < sorted.length; i += 97) {
      double p = run.plane("p")[i];
      assertEquals(
          IntStream.range(0, sorted.length)
              .filter(k -> sorted[k] >= p)
              .mapToDouble(k -> sorted[k] * sorted.length / (k + 1))
              .min()
              .orElseThrow(),
          run.plane("q")[i],
          1e-6);
    }
  }

  @Test
  void backgroundsAreSubtractedAndDarkPixelsMasked() {
    Movies.Scene scene = PROTOCOL.scene(NEURONS);
    double plain = tune(PROTOCOL.movie(32, 32, scene), "shuffles=19").at("response", 14, 14);
    // The stimulus leaks into the detector when it moves up, over a camera's offset. The last
    // columns hold nothing else.
    ImagePlus leaky =
        PROTOCOL.movie(
            44,
            32,
            (x, y, t) ->
                100 + (PROTOCOL.shown(t) == 90 ? 3 : 0) + (x < 32 ? scene.at(x, y, t) : 0.001));
    Run run = tune(leaky, "background=40,0,4,32");
    assertEquals(plain, run.at("response", 14, 14), 2e-3);
    assertTrue(Double.isNaN(run.at("p", 41, 5)) && run.noted("F0 near or below zero"));
    Run offset = tune(leaky, "background=100");
    Numbers.assertAngle(90, offset.at("preferred_direction", 28, 28), 1);
    assertEquals(Double.NaN, offset.at("response", 41, 5));
  }

  @Test
  void missingFramesAndTrialsAreLeftOut() {
    Movies.Scene scene = PROTOCOL.scene(NEURONS);
    for (String measure : List.of("response=mean", "response=peak")) {
      Run run =
          tune(
              PROTOCOL.movie(
                  32,
                  32,
                  (x, y, t) ->
                      t % 11 == 0 || t / Calcium.PERIOD == 3 || (x == 2 && y == 2)
                          ? Double.NaN
                          : scene.at(x, y, t)),
              measure);
      Numbers.assertAngle(20, run.at("preferred_direction", 14, 14), 3);
      assertTrue(
          run.at("q", 14, 14) < 0.01
              && Double.isNaN(run.at("p", 2, 2))
              && run.at("p", 3, 2) > 0.05);
      assertEquals(39, run.value("trials"));
    }
  }

  @Test
  void stabilizeTakesOutAShakeThatFollowsTheStimulus() {
    DoubleBinaryOperator tissue = Movies.waves(2);
    Calcium brief = new Calcium(3);
    ImagePlus shaken =
        brief.movie(
            64,
            64,
            Movies.counted(
                (x, y, t) ->
                    tissue.applyAsDouble(
                        x
                            - (Double.isNaN(brief.shown(t))
                                ? 0
                                : 1.5 * Math.cos(Math.toRadians(brief.shown(t)))),
                        y),
                0.2));
    String trials = file("trials", brief.table());
    assertTrue(Run.of("direction-tuning", shaken, trials).value("selective_share") > 0.5);
    assertTrue(
        Run.of("direction-tuning", shaken, trials + "stabilize=yes").value("selective_share")
            < 0.02);
  }

  @Test
  void unevenDirectionsAndAHurriedFixedOrderAreWarnedOf() {
    Run uneven =
        trials(
            new int[] {0, 45, 90, 0, 45, 90}, new double[] {1, 2, 1, 1, 2, 1}, "frame_interval=1");
    assertTrue(
        uneven.noted("not evenly spaced")
            && uneven.noted("fixed order")
            && uneven.noted("so few trials"));
    assertArrayEquals(
        new double[] {45, Double.NaN, Double.NaN},
        new double[] {
          uneven.value("preferred_direction"), uneven.value("dsi"), uneven.value("osi")
        },
        1e-4);
    assertFalse(trials(new int[] {0, 180, 0, 180}, new double[] {1, 2, 1, 2}, "").noted("evenly"));
    assertEquals(
        Double.NaN,
        trials(new int[] {0, 90, 180, 270}, new double[] {1, 1, 1, 1}, "")
            .value("preferred_direction"));
  }

  @Test
  void aTrialWithoutAPauseBorrowsABaseline() {
    String log = "direction,cell\n0,30\n,10\n,20\n90,30\n180,40\n";
    Run run = Run.of("direction-tuning", file("traces", log) + "baseline=1frames");
    assertArrayEquals(new double[] {0.5, 0.5, 1}, run.table("curves").getColumn("response"), 1e-6);
    assertTrue(run.noted("2 of 3 trials have no pause"));
    assertEquals(
        14 / 26.0,
        Run.of("direction-tuning", file("traces", log) + "baseline=movie").value("response"),
        1e-6);
    Run.assertRefused(
        "dff=yes", "direction-tuning", null, file("traces", "direction,cell\n0,3\n90,3\n"));
  }

  @Test
  void aGratingsProtocolCarriesItsTrialsToModelCellsAndThroughFiles() throws IOException {
    String protocol =
        "width=24 height=24 wavelength=12 frame_interval=20ms directions=4 blanks=1 repeats=3"
            + " duration=24frames gap=0.4s";
    Run grating = Run.of("grating", protocol);
    assertEquals(20 + 15 * 44, grating.numbers().getStackSize());
    assertEquals(
        3,
        Arrays.stream(grating.table("trials").getColumn("direction"))
            .filter(Double::isNaN)
            .count());
    assertFalse(
        Arrays.equals(
            grating.table("trials").getColumn("direction"),
            Run.of("grating", protocol + " seed=2").table("trials").getColumn("direction")));
    ImagePlus cells =
        Run.of("detector-responses", grating.numbers(), "detector=three-arm signal=downward")
            .numbers();
    Numbers.assertAngle(
        270, Run.of("direction-tuning", cells, "dff=yes").value("preferred_direction"), 3);

    Path movies = Files.createDirectory(folder.resolve("movies"));
    Files.copy(Path.of("sample-images", "neurons.tif"), movies.resolve("a.tif"));
    Path trials =
        Files.copy(Path.of("sample-images", "neurons_trials.csv"), movies.resolve("a_trials.csv"));
    Path summary = movies.resolve("lobula-results/direction-tuning_summary.csv");
    Shell.lobula("batch", "direction-tuning", movies, "--roi", "28,6,9,9").assertDone();
    assertEquals(60, Double.parseDouble(Csv.read(summary).get(0).get("preferred_direction")), 3);
    // A corrected table makes the batch take the movie again.
    Files.writeString(trials, Files.readString(trials).replaceAll(",(\\d+)\n", ",-$1\n"));
    Shell.lobula("batch", "direction-tuning", movies, "--roi", "28,6,9,9").assertDone();
    assertEquals(300, Double.parseDouble(Csv.read(summary).get(0).get("preferred_direction")), 3);
  }
}
