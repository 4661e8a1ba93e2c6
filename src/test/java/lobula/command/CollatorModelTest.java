package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.testing.Expected;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollatorModelTest {
  private static final List<String> SPIRALS =
      List.of("clockwise", "counterclockwise", "expansion", "contraction");

  /** The row of position 0; each further row is 0.1 radii on. */
  private static final int CENTER = 30;

  /** Many rows of the reference table are read from one run. */
  private static final Map<String, Run> RUNS = new HashMap<>();

  private static Run model(String options) {
    return RUNS.computeIfAbsent(options, unused -> Run.of("collator-model", options));
  }

  static List<Expected> sums() {
    return Expected.rows("collator", ".*", "sum");
  }

  @ParameterizedTest
  @MethodSource
  void sums(Expected row) {
    Run run = model("tuning=" + row.of("tuning"));
    int index = CENTER + 10 * Integer.parseInt(row.of("position"));
    assertEquals(Double.parseDouble(row.of("position")), run.column("position")[index]);
    assertEquals(row.value(), run.column(row.of("flow"))[index], 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B", "C", "D"})
  void oneToOneHasNoSelectivityForType(String tuning) {
    Run run = model("sector=360 tuning=" + tuning);
    double[] clockwise = run.column("clockwise");
    SPIRALS.forEach(flow -> assertArrayEquals(clockwise, run.column(flow), 1e-4));
    // At whole lattice steps, where the flow's center always falls on a unit and silences it.
    double[] steps =
        IntStream.rangeClosed(0, CENTER)
            .mapToDouble(i -> clockwise[2 * i] * (tuning.equals("D") ? -1 : 1))
            .toArray();
    if (tuning.equals("B")) {
      assertEquals(0, Numbers.peak(clockwise), 1e-9);
    } else {
      assertEquals(CENTER / 2, Numbers.indexOfMax(steps));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 1, 5})
  void theClockwiseCellWithBIgnoresOtherFlowsAtEveryPositionAndRate(double rate) {
    Run run = model("rate=" + rate);
    assertArrayEquals(
        run.column("clockwise"),
        Arrays.stream(run.column("counterclockwise")).map(value -> -value).toArray(),
        1e-5);
    for (String flow : List.of("expansion", "contraction", "rightward")) {
      assertEquals(0, Numbers.peak(run.column(flow)), 1e-9);
    }
    // The paper has the peak move outward at slow rates; its equations do not.
    assertTrue(rate > 1 || Numbers.indexOfMax(run.column("clockwise")) == CENTER);
  }

  @Test
  void thereIsASmallNegativeLobeJustOutsideTheField() {
    double[] clockwise = model("").column("clockwise");
    int lowest = Numbers.indexOfMax(Arrays.stream(clockwise).map(value -> -value).toArray());
    assertTrue(Math.abs(lowest - CENTER) > 10 && Math.abs(lowest - CENTER) < 20);
    assertTrue(clockwise[lowest] < 0 && clockwise[lowest] > -0.15 * clockwise[CENTER]);
  }

  @ParameterizedTest
  @CsvSource({
    "collator=expansion,0",
    "collator=clockwise arrays=3,-90",
    "collator=spiral collator_angle=30 units=701,30"
  })
  void typeTuningIsACosine(String options, double preferred) {
    Run run = model("experiment=type " + options);
    double peak = Numbers.peak(run.column("response"));
    for (int i = 0; i < run.table().size(); i++) {
      assertEquals(
          Math.cos(Math.toRadians(run.column("type")[i] - preferred)),
          run.column("response")[i] / peak,
          0.02);
    }
  }

  @Test
  @Slow("needs 5000 units to stand for a continuous disc")
  void thePapersKIsBestAlongARadiusButNotOverTheDisc() {
    Run run = model("experiment=rate units=5000");
    assertEquals(
        1.45 / 1.79, run.column("rate")[Numbers.indexOfMax(run.column("clockwise"))], 0.05);
    Function<Double, Double> overDisc =
        k -> model("units=5000 rate=" + k / 1.79).column("clockwise")[CENTER];
    assertTrue(overDisc.apply(1.45) > Math.max(overDisc.apply(1.43), overDisc.apply(1.47)));
    Function<Double, Double> alongRadius =
        rate -> {
          Run maps = model("experiment=activity units=5000 rate=" + rate);
          return IntStream.range(0, maps.numbers().getWidth() / 2)
              .mapToDouble(x -> maps.at("presynaptic 90", x, maps.numbers().getHeight() / 2))
              .sum();
        };
    assertTrue(
        alongRadius.apply(1.0) > alongRadius.apply(0.9)
            && alongRadius.apply(1.0) > alongRadius.apply(1.1));
  }

  @Test
  void activityMapsAddUpToTheResponse() {
    Run run = model("experiment=activity units=73 tuning=A position=1");
    // The units fill a disc in a square of 11 x 11, or of 31 x 31.
    assertEquals(28.8179, Numbers.finite(run.plane("postsynaptic sum"), 73.0 / 121).sum(), 1e-4);
    assertEquals(
        701,
        Numbers.finite(model("experiment=activity").plane("presynaptic sum"), 701.0 / 961).count());
    // Centered clockwise flow runs rightward at the top, 0.6 radii up.
    assertEquals(
        1.79 * 0.6 * Math.exp(1 - 1.79 * 0.6),
        model("experiment=activity units=73 tuning=A").at("presynaptic 0", 5, 2),
        1e-6);
    assertTrue(model("units=100").noted("101 units"));
  }

  @Test
  void matricesAreSectorsOrFollowAnOffCenterFlow() {
    Run sectors = model("experiment=matrices");
    assertArrayEquals(
        new double[] {1, 0.5, 0, 0.25},
        new double[] {
          sectors.at("array 0", 15, 5),
          sectors.at("array 0", 20, 10),
          sectors.at("array 0", 15, 25),
          sectors.center("array 0")
        });
    // Clockwise flow about the field's left edge runs downward through its middle.
    assertEquals(1, model("experiment=matrices center_x=-1").center("array 270"));
    assertEquals(0, model("experiment=matrices center_x=-1").center("array 90"));
    assertEquals(
        -1,
        model("experiment=matrices center_x=-1 matrix=excitatory-inhibitory").center("array 90"));
    assertEquals(CENTER - 10, Numbers.indexOfMax(model("center_x=-1").column("clockwise")), 2);
  }

  @Test
  void twoInputsGiveTwinPeaksAtLowSpeedAndThreeResembleB() {
    Run run = model("experiment=tuning");
    // The row of half the best speed; column 36 is 0°.
    double[] slow = IntStream.range(0, 73).mapToDouble(x -> run.at("two inputs", x, 70)).toArray();
    assertEquals(60, 5 * Math.abs(Numbers.indexOfMax(slow) - 36), 5);
    assertEquals(slow[24], slow[48], 1e-6);
    assertTrue(slow[36] < 0.8 * slow[24]);
    ToDoubleFunction<String> likeness =
        name ->
            Numbers.correlation(
                Numbers.finite(run.plane(name)).toArray(),
                Numbers.finite(run.plane("B")).toArray());
    assertTrue(
        likeness.applyAsDouble("three inputs")
            > Math.max(0.9, likeness.applyAsDouble("two inputs")));
    assertArrayEquals(
        new double[] {0.5, 0, 0, -0.5},
        Stream.of("A", "B", "C", "D").mapToDouble(tuning -> run.column(tuning)[54]).toArray(),
        1e-6);
  }

  /** Summed over the 73 units of three sectors of 120°, apart from Lobula. */
  @Test
  void threeArraysWithTuningBAnswerExpansionOffCenter() {
    double[] sums = new double[2];
    for (int i = -5; i <= 5; i++) {
      for (int j = -5; j <= 5; j++) {
        double speed = 1.79 * Math.hypot(i / 5.0 - 1, j / 5.0);
        for (int preferred = 0;
            preferred < 360 && (i * i + j * j < 25 || i * j == 0);
            preferred += 120) {
          double off =
              Math.abs(Math.IEEEremainder(Math.toDegrees(Math.atan2(j, i)) - preferred - 90, 360));
          double weight =
              i == 0 && j == 0 ? 1 / 3.0 : Math.abs(off - 60) < 1e-6 ? 0.5 : off < 60 ? 1 : 0;
          for (int flow = 0; flow < 2; flow++) {
            sums[flow] +=
                weight
                    * Math.cos(
                        Math.atan2(j / 5.0, i / 5.0 - 1) - Math.toRadians(90 * flow + preferred))
                    / 2
                    * speed
                    * Math.exp(1 - speed);
          }
        }
      }
    }
    Run run = model("arrays=3");
    assertArrayEquals(
        sums,
        new double[] {run.column("expansion")[CENTER + 10], run.column("clockwise")[CENTER + 10]},
        1e-4);
    assertEquals(0.47, sums[0] / sums[1], 0.005);
  }
}
