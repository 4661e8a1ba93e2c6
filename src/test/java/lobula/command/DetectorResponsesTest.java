package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import lobula.testing.Expected;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DetectorResponsesTest {
  private static ImagePlus grating(String options) {
    return Run.of(
            "grating",
            options
                + (options.contains("frames=") ? "" : " frames=400")
                + (options.contains("width=") ? "" : " width=74")
                + (options.contains("height=") ? "" : " height=3"))
        .numbers();
  }

  private static Run harmonics(String stimulus, String options) {
    return Run.of(
        "power-spectrum",
        grating("wavelength=36 contrast=0.2 temporal_frequency=1Hz " + stimulus),
        "preset=egelhaaf signal=horizontal fundamental=1Hz " + options);
  }

  private static double mean(ImagePlus movie, String options) {
    return Run.of("detector-responses", movie, options).table("summary").getValue("response", 0);
  }

  static List<Expected> egelhaaf() {
    return Expected.rows("egelhaaf", ".*", "mean|f.");
  }

  @ParameterizedTest
  @MethodSource
  void egelhaaf(Expected row) {
    Run run =
        harmonics(
            row.name().startsWith("field")
                ? "pattern=field-flicker"
                : row.name().startsWith("null") ? "direction=180" : "",
            "");
    if (row.quantity().equals("f3")) {
      assertEquals(row.value(), run.center("higher"), 1e-6);
    } else {
      row.assertWithin(0.001, run.center(row.quantity()));
    }
  }

  static List<Expected> higgins() {
    return Expected.rows("higgins", ".*", ".*");
  }

  @ParameterizedTest
  @MethodSource
  void higgins(Expected row) {
    ImagePlus movie =
        grating(
            "width=102 height=1 frames=1250 frame_interval=0.002 contrast=1 mean=0.5 wavelength="
                + 1 / Double.parseDouble(row.part("(\\S+) cycles"))
                + " temporal_frequency="
                + row.part("(\\S+) Hz"));
    String signal =
        Map.of("opponent", "horizontal", "subunit", "rightward", "nondirectional", "nondirectional")
            .get(row.quantity());
    row.assertWithin(0.01, mean(movie, "preset=higgins signal=" + signal));
    if (signal.equals("nondirectional")) {
      row.assertWithin(0.01, Run.of("speed-map", movie, "preset=higgins").center("nondirectional"));
    }
  }

  @Test
  void f2IsTheSameForPreferredNullAndFlickerAndVanishesWhenBalanced() {
    double preferred = harmonics("", "").center("f2");
    for (String stimulus : List.of("", "direction=180", "pattern=field-flicker")) {
      assertEquals(preferred, harmonics(stimulus, "").center("f2"), 1e-3 * preferred);
      assertEquals(0, harmonics(stimulus, "gain=1").center("f2"), 1e-3 * preferred);
    }
  }

  @Test
  void summedOverWholeWavelengthsMotionIsConstantAndCounterphaseHasOnly2Omega() {
    Run flicker = harmonics("pattern=counterphase", "");
    assertEquals(
        0.01 * 0.11 / Math.hypot(1, 0.2 * Math.PI) * Math.cos(2 * Math.PI / 36),
        flicker.value("f2"),
        1e-5);
    assertEquals(0, flicker.value("f1"), 1e-3 * flicker.value("f2"));
    Run motion = harmonics("", "");
    assertEquals(0, motion.value("f1") + motion.value("f2"), 1e-3 * motion.value("mean"));
  }

  @Test
  void nondirectionalFlickerIsHalfOfMotion() {
    String stimulus = "width=82 wavelength=10 temporal_frequency=2Hz";
    String options = "preset=higgins signal=nondirectional settle=1s";
    assertEquals(
        0.5,
        mean(grating(stimulus + " pattern=counterphase"), options)
            / mean(grating(stimulus), options),
        0.005);
  }

  @ParameterizedTest
  @CsvSource({"fly-bright,1.3", "fly-dim,1.7"})
  void theResponseReversesAtHalfTheInverseSpacing(String preset, double spacing) {
    DoubleUnaryOperator response =
        share ->
            mean(
                grating(
                    "width=400 height=1 frames=100 pixels_per_degree=4 temporal_frequency=5Hz"
                        + " wavelength="
                        + share * 2 * spacing
                        + "deg"),
                "gain=1 preset=" + preset);
    assertTrue(response.applyAsDouble(1.02) > 0);
    assertTrue(response.applyAsDouble(0.98) < 0);
  }

  @Test
  void subunitsMakeUpTheResponseAndUpIsPositive() {
    ImagePlus movie = grating("width=30 height=30 frames=60 direction=70");
    Function<String, Run> run =
        signal -> Run.of("detector-responses", movie, "tau2=4frames signal=" + signal);
    int i = 15 * 30 + 15;
    for (List<String> names :
        List.of(
            List.of("horizontal", "rightward", "leftward"),
            List.of("vertical", "upward", "downward"))) {
      double[] values =
          names.stream().mapToDouble(name -> run.apply(name).plane(name, 40)[i]).toArray();
      assertEquals(values[1] - 0.89 * values[2], values[0], 1e-7);
    }
    assertTrue(mean(movie, "signal=vertical gain=1") > mean(movie, "gain=1"));
    assertTrue(mean(movie, "gain=1") > 0);
    assertEquals(Float.NaN, run.apply("horizontal").plane("horizontal", 40)[0]);
  }

  @Test
  void threeInputsAreTwoDetectors60DegreesApart() {
    double u = 2 * Math.PI * 2 * 0.05;
    DoubleUnaryOperator one =
        degrees ->
            u
                * u
                * u
                / Math.pow(1 + u * u, 2)
                / 4
                * Math.sin(2 * Math.PI / 10 * Math.cos(Math.toRadians(degrees)));
    ImagePlus movie =
        grating(
            "width=30 height=30 frames=200 wavelength=10 temporal_frequency=2Hz contrast=1 mean=0.5"
                + " direction=50");
    double expected = one.applyAsDouble(20) + one.applyAsDouble(80);
    assertEquals(expected, mean(movie, "preset=higgins inputs=3"), 0.01 * expected);
  }

  @Test
  void synapsesActAsAGainOf089() {
    double rest = (-70 - 0.89 * 10) / 1.89;
    // The slope of V against the excitatory conductance is its driving force over the total of 60.
    double slope = (-10 - rest) / 60;
    // Small conductances keep the synapses in their linear range.
    Run run = harmonics("", "subtraction=synaptic synaptic_scale=1");
    assertEquals(0.00507145, (run.center("mean") - rest) / slope, 0.01 * 0.00507145);
    assertEquals(0.00186281, run.center("f2") / slope, 0.01 * 0.00186281);
  }

  @Test
  void saturationMakesTheResponseIndependentOfContrast() {
    Function<String, Double> ratio =
        options ->
            mean(grating("wavelength=10 temporal_frequency=2Hz contrast=0.8"), options)
                / mean(grating("wavelength=10 temporal_frequency=2Hz contrast=0.2"), options);
    assertEquals(16, ratio.apply("preset=higgins signal=nondirectional"), 0.01);
    assertEquals(1, ratio.apply("preset=higgins signal=nondirectional saturation=0.001"), 0.02);
  }

  @Test
  void keepingTheWholeMeanAddsItsSquare() {
    ImagePlus still = Movies.timed(Movies.of(9, 9, 60, (x, y, t) -> 3), 0.01);
    assertEquals(9 * 0.11, mean(still, "preset=egelhaaf mean_retained=1"), 1e-5);
    assertEquals(
        9 * 0.11 / 4, mean(still, "preset=egelhaaf high_pass=50ms mean_retained=0.5"), 1e-5);
  }
}
