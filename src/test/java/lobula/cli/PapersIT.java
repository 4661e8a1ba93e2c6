package lobula.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.testing.Expected;
import lobula.testing.Macros;
import lobula.testing.Needs;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each paper's macro headless, and checks the numbers that it prints and the figures it saves.
 */
class PapersIT {
  @TempDir Path folder;

  private Map<String, Double> run(String paper, int figures) {
    Needs.fonts();
    String out =
        Macros.run(Path.of("macros", "paper-" + paper + ".ijm"), folder.resolve("figures"))
            .assertDone()
            .out();
    assertEquals(figures, folder.resolve("figures").toFile().list().length);
    return out.lines()
        .filter(line -> !line.startsWith("Lobula: "))
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf(':')),
                line -> Double.parseDouble(line.substring(line.lastIndexOf(':') + 1))));
  }

  @Test
  @Slow("simulates and draws every figure of the paper")
  void srinivasanAndDvorak() {
    Map<String, Double> found = run("srinivasan-dvorak-1980", 10);
    assertEquals(12.5, found.get("bright over dim sensitivity at 12 deg"), 0.05);
    assertEquals(
        flank(10.73, 2.04, 1.27, 10.52),
        found.get("fly-bright flank, relative to the center"),
        2e-4);
    assertEquals(
        flank(0.57, 3.07, 0.04, 19.92), found.get("fly-dim flank, relative to the center"), 2e-4);
    assertEquals(1, found.get("direction 90, strongest unit's threshold at 32 over 4 deg"), 0.005);
    assertTrue(found.get("null over preferred response at 0.3 cycles/deg") < 0);
    // ((1+g)·u·sin ψ) / ((1+g)·u·sin ψ + (1-g)·cos ψ), at 1.17 Hz and a wavelength of 20°.
    double odd = 1.89 * 2 * Math.PI * 1.17 * 0.05 * Math.tan(2 * Math.PI * 1.3 / 20);
    for (String contrast : List.of("0.01", "1")) {
      assertEquals(odd / (odd + 0.11), found.get("selectivity at contrast " + contrast), 1e-3);
    }
    // The sweep's steps are 7% apart.
    assertEquals(0.0872, found.get("fly-bright peak (cycles/deg)"), 0.0872 * 0.035);
    assertEquals(0.0464, found.get("fly-dim peak (cycles/deg)"), 0.0464 * 0.035);
    assertEquals(1 / (2 * 1.3), found.get("bright crossover (cycles/deg)"), 5e-5);
    assertEquals(1 / (2 * 1.7), found.get("dim crossover (cycles/deg)"), 5e-5);
    assertEquals(0.0707, found.get("movement spectrum peak for 10 deg (cycles/deg)"), 5e-5);
    // This sweep's steps are 0.05° apart.
    assertEquals(2.04 / 1.67, found.get("best spacing (deg)"), 0.025);
    assertEquals(4.0 / 32, found.get("direction 90, summed threshold at 32 over 4 deg"), 5e-4);
    // The integral of the rectified difference of error functions, for 4° over that for 32°.
    assertEquals(0.27694, found.get("direction 0, summed threshold at 32 over 4 deg"), 4e-4);
    // By error functions, the strongest unit gives 0.748 on a 4° bar and 0.541 inside a wide one's
    // edge.
    assertEquals(
        0.748 / 0.541,
        found.get("direction 0, strongest unit's threshold at 32 over 4 deg"),
        0.002);
  }

  /** The lowest point of the paper's Eq. A1 along the axis, over its center. */
  private static double flank(
      double center, double centerWidth, double surround, double surroundWidth) {
    return IntStream.range(0, 1000)
            .mapToDouble(
                i ->
                    center * Math.exp(-2.773 * Math.pow(i / 100.0 / centerWidth, 2))
                        - surround * Math.exp(-2.773 * Math.pow(i / 100.0 / surroundWidth, 2)))
            .min()
            .orElseThrow()
        / (center - surround);
  }

  @Test
  void theDetectorsCompared() {
    Map<String, Double> found = run("detectors-compared", 1);
    // newer.csv's rows, which a step of 4 ms keeps within 1%.
    Map.of(
            "Reichardt",
            0.07230621,
            "Two-quadrant",
            0.05729698,
            "Three-arm T5",
            0.2102293,
            "Conductance",
            33.87917)
        .forEach(
            (detector, value) ->
                assertEquals(value, found.get("Grating, preferred, " + detector), 0.01 * value));
    assertTrue(
        found.get("Reverse-phi, 4 jumps/s, Two-quadrant") < 0
            && found.get("Reverse-phi, 50 jumps/s, Two-quadrant") > 0);
    assertEquals(0, found.get("ON edge, preferred, Three-arm T5"), 1e-9);
  }

  @Test
  void egelhaafBorstAndReichardt() {
    Map<String, Double> found = run("egelhaaf-1989", 23);
    Expected.rows("egelhaaf", ".*", "mean|f1|f2")
        .forEach(
            row ->
                row.assertWithin(
                    0.001,
                    found.get(
                        "Fig 4 " + row.part("(preferred|null|flicker)") + " " + row.quantity())));
    assertEquals(0.583045, found.get("selectivity at wavelength 36, contrast 0.2"), 4e-4);
    assertEquals(0, found.get("Fig 8 counterphase f1") / found.get("Fig 8 counterphase f2"), 1e-3);
    assertTrue(
        found.get("Fig 9 preferred f1") > found.get("Fig 9 flicker f1")
            && found.get("Fig 9 flicker f1") > found.get("Fig 9 null f1"));
  }

  @Test
  void higgins() {
    Map<String, Double> found = run("higgins-2004", 10);
    assertEquals(0.0156772, found.get("nondirectional at 0.2 cycles and -2 Hz"), 0.001 * 0.0156772);
    assertEquals(0.0156772, found.get("nondirectional at 0.2 cycles and 2 Hz"), 0.001 * 0.0156772);
    assertEquals(0, found.get("equal walls, nondirectional offset (cm)"), 0.05);
    assertTrue(found.get("left wall against the flight, nondirectional offset (cm)") > 0.3);
  }

  @Test
  void douglassAndStrausfeld() {
    Map<String, Double> found = run("douglass-strausfeld-2000", 25);
    Expected.rows("collator", ".*flow=(clockwise|expansion) position=0", "sum")
        .forEach(
            row ->
                assertEquals(
                    row.value(),
                    found.get("tuning " + row.of("tuning") + ", " + row.of("flow")),
                    1e-4));
    assertEquals(0.5, found.get("type 60 deg over type 0"), 5e-4);
  }

  @Test
  void franzAndKrapp() {
    Map<String, Double> found = run("franz-krapp-2000", 6);
    assertEquals(0.60181, found.get("VS6 weight at azimuth 90, elevation -15"), 5e-6);
    assertEquals(0.504297, found.get("VS6 weight at azimuth 45, elevation 45"), 5e-6);
    assertEquals(0.5, found.get("distance straight down"), 1e-4);
  }
}
