package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import lobula.testing.Newer;
import lobula.testing.Run;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The detectors since the five papers, against the reference table and against what each must show.
 */
class NewerDetectorsTest {
  private static final String LAMINA = "high_pass=250ms dc=0.1 ";
  private static final Map<String, String> MODELS =
      Map.of(
          "four-quadrant", "high_pass=250ms",
          "two-quadrant", LAMINA + "detector=two-quadrant",
          "two-quadrant-no-dc", "high_pass=250ms detector=two-quadrant",
          "barlow-levick", LAMINA + "detector=barlow-levick polarity=on signal=rightward",
          "three-arm-t4", LAMINA + "detector=three-arm polarity=on signal=rightward",
          "three-arm-t5", LAMINA + "detector=three-arm polarity=off signal=rightward",
          "conductance-t4", "detector=conductance polarity=on signal=rightward",
          "motion-energy", "detector=motion-energy",
          "normalized", "high_pass=250ms divisive_normalization=yes");

  /** What Lobula gives for each row, computed once. */
  private static final Map<Newer, Double> FOUND = new HashMap<>();

  /** Up to nine models see each stimulus. */
  private static final Map<String, ImagePlus> MOVIES = new HashMap<>();

  @AfterAll
  static void forgetMovies() {
    MOVIES.clear();
  }

  private static ImagePlus shared(String name, Supplier<ImagePlus> movie) {
    return MOVIES.computeIfAbsent(name, unused -> movie.get());
  }

  private static double mean(String model, ImagePlus movie, int from) {
    String roi =
        " roi="
            + Newer.MARGIN
            + ",0,"
            + (movie.getWidth() - 2 * Newer.MARGIN)
            + ","
            + movie.getHeight();
    return response(movie, "preset=higgins settle=" + from + "s " + MODELS.get(model) + roi);
  }

  private static double response(ImagePlus movie, String options) {
    Run run = Run.of("detector-responses", movie, options);
    assertEquals(List.of(), run.notes());
    return run.table("summary").getValue("response", 0);
  }

  private static double measure(Newer row) {
    if (row.stimulus().equals("flashes")) {
      int first = (int) row.number("first");
      IntFunction<Double> shown =
          parts ->
              mean(row.model(), Newer.flashes(parts % 2 == 1 ? first : 99, parts >= 2 ? 0 : 99), 0);
      return shown.apply(3) - shown.apply(1) - shown.apply(2) + shown.apply(0);
    }
    if (row.stimulus().equals("glider")) {
      IntFunction<Double> shown =
          parity ->
              mean(
                  row.model(),
                  shared(row.text("kind") + parity, () -> Newer.glider(row.text("kind"), parity)),
                  2);
      return row.parameters().contains("parity")
          ? shown.apply((int) row.number("parity"))
          : shown.apply(1) - shown.apply(-1);
    }
    return mean(
        row.model(),
        shared(row.stimulus() + " " + row.parameters(), row::movie),
        row.quantity().contains("from 2 s") ? 2 : 0);
  }

  private static double found(String model, String stimulus, String parameters) {
    Newer row =
        rows().stream()
            .filter(
                any ->
                    any.model().equals(model)
                        && any.stimulus().equals(stimulus)
                        && any.parameters().startsWith(parameters + " "))
            .findFirst()
            .orElseThrow();
    return FOUND.computeIfAbsent(row, NewerDetectorsTest::measure);
  }

  static List<Newer> rows() {
    List<Newer> rows =
        Newer.rows().stream().filter(row -> MODELS.containsKey(row.model())).toList();
    assertEquals(87, rows.size());
    return rows;
  }

  @ParameterizedTest
  @MethodSource("rows")
  void everyRowHoldsWithinOnePercent(Newer row) {
    // A row of 0 is a difference of floats of about 1.
    assertEquals(
        row.value(),
        FOUND.computeIfAbsent(row, NewerDetectorsTest::measure),
        row.value() == 0 ? 1e-7 : 0.01 * Math.abs(row.value()));
  }

  @Test
  void reichardtAnswersBothEdgesAlikeAndInvertsForReversePhiAtEveryRate() {
    assertEquals(
        1,
        found("four-quadrant", "edge", "polarity=-1 direction=1")
            / found("four-quadrant", "edge", "polarity=1 direction=1"),
        1e-4);
    for (String rate : List.of("rate=4", "rate=50")) {
      assertTrue(
          found("four-quadrant", "phi", rate + " parity=1") > 0
              && found("four-quadrant", "phi", rate + " parity=-1") < 0);
    }
  }

  @Test
  void twoQuadrantInvertsOnlyAtSlowReversePhiAndThanksToItsDc() {
    double slow = found("two-quadrant", "phi", "rate=4 parity=-1");
    assertTrue(slow < 0 && found("two-quadrant", "phi", "rate=50 parity=-1") > 0);
    assertEquals(11, slow / found("two-quadrant-no-dc", "phi", "rate=4 parity=-1"), 0.5);
  }

  @Test
  void barlowLevickOnlySuppressesAndThreeArmAlsoEnhances() {
    assertEquals(0, found("barlow-levick", "flashes", "first=-1"), 1e-7);
    assertTrue(found("barlow-levick", "flashes", "first=1") < -0.1);
    assertTrue(
        found("three-arm-t4", "flashes", "first=-1") > 0.01
            && found("three-arm-t4", "flashes", "first=1") < -0.01);
    assertEquals(0, found("three-arm-t5", "edge", "polarity=1 direction=1"), 1e-12);
  }

  @Test
  void conductanceAnswersOneEdgeOfFourAndItsT5TheDarkOne() {
    assertTrue(found("conductance-t4", "edge", "polarity=1 direction=1") > 10);
    for (String edge :
        List.of("polarity=1 direction=-1", "polarity=-1 direction=1", "polarity=-1 direction=-1")) {
      assertEquals(0, found("conductance-t4", "edge", edge), 1e-7);
    }
    assertEquals(0, found("conductance-t4", "grating", "hz=-2"), 1e-7);
    ImagePlus dark = new Newer("", "edge", "polarity=-1 direction=1", "", 0).movie();
    String cell = "preset=higgins detector=conductance settle=0 roi=12,0,1,1 signal=";
    assertEquals(15.83197, response(dark, cell + "rightward polarity=off"), 0.16);
    assertEquals(0, response(dark, cell + "leftward polarity=off"), 1e-7);
  }

  /** Rightward minus leftward is 4·(eS·oF - eF·oS): a correlator of the two filters. */
  @ParameterizedTest
  @CsvSource({"1,8", "1,5", "2,20", "2.6,20"})
  void opponentEnergyIsACorrelator(double spacing, double wavelength) {
    Complex low = new Complex(1, 2 * Math.PI * 5 * 0.01).reciprocal();
    Complex fast = low.pow(4).subtract(low.pow(6));
    Complex slow = fast.multiply(low.pow(2));
    // The Gaussian's spectrum, about the Gabor's own frequency and about its mirror image.
    DoubleUnaryOperator lobe =
        sign -> Math.exp(-2 * Math.pow(Math.PI * 4 * (spacing / wavelength + sign / 8), 2));
    double even = (lobe.applyAsDouble(-1) + lobe.applyAsDouble(1)) / 2;
    double odd = (lobe.applyAsDouble(-1) - lobe.applyAsDouble(1)) / 2;
    double expected = 4 * 0.25 * even * odd * fast.multiply(slow.conjugate()).getImaginary();
    ImagePlus movie =
        Run.of(
                "grating",
                "width=80 height=1 frames=600 frame_interval=1ms temporal_frequency=5Hz wavelength="
                    + wavelength)
            .numbers();
    // The cut at 3σ ripples the spectrum by 0.3% of its peak.
    assertEquals(
        expected,
        Run.of(
                "detector-responses",
                movie,
                "preset=higgins detector=motion-energy spacing=" + spacing)
            .table("summary")
            .getValue("response", 0),
        0.01 * expected / Math.min(1, 2 * even));
    assertEquals(0, found("motion-energy", "glider", "kind=converging"), 1e-7);
  }

  @Test
  void normalizationLetsASurroundSuppressAndLevelsContrast() {
    assertEquals(
        0.15,
        found("normalized", "surrounded", "background=0.5")
            / found("normalized", "surrounded", "background=0"),
        0.005);
    assertEquals(
        1.3,
        found("normalized", "grating", "hz=2 contrast=1")
            / found("normalized", "grating", "hz=2 contrast=0.25"),
        0.05);
  }

  /**
   * Sampling at 5° behind a center of 5.7° only lowers the contrast, and two-quadrant's row grows
   * with its square.
   */
  @Test
  void drosophilaIsTwoQuadrantBehindItsOpticsAtAnyBrightness() {
    double optics = Math.exp(-Math.pow(Math.PI * 5.7 / 40, 2) / (4 * Math.log(2)));
    ImagePlus movie =
        Run.of(
                "grating",
                "width=120 height=1 frames=2000 frame_interval=2ms pixels_per_degree=1"
                    + " wavelength=40deg temporal_frequency=2Hz mean=900 contrast="
                    + 0.5 / optics)
            .numbers();
    assertEquals(
        0.05729698,
        Run.of("detector-responses", movie, "preset=drosophila settle=2s")
            .table("summary")
            .getValue("response", 0),
        0.0006);
  }

  @Test
  void aFixedMeanLeavesAnEdgeToItsOwnPathway() {
    ImagePlus edge =
        Run.of("grating", "pattern=on-edge width=40 height=1 frames=60 mean=300").numbers();
    String t5 = "detector=three-arm polarity=off signal=rightward";
    assertEquals(0, response(edge, t5), 1e-12);
    assertTrue(response(edge, t5 + " normalize=yes") > 0.01);
    assertTrue(Run.of("detector-responses", edge, t5 + " normalize=no").noted("normalize=fixed"));
  }
}
