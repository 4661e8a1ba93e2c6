package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.testing.Expected;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseFieldTest {
  private static Run field(String options) {
    return Run.of("response-field", options);
  }

  /** At the default step of 5°. */
  private static double at(Run run, String channel, double azimuth, double elevation) {
    return run.at(channel, (int) (azimuth + 175) / 5, (int) (90 - elevation) / 5);
  }

  static List<Expected> weights() {
    return Expected.rows("matched", "VS.*", ".*");
  }

  @ParameterizedTest
  @MethodSource
  void weights(Expected row) {
    for (int side : List.of(1, -1)) {
      Run run =
          field(
              "step=15 cell="
                  + row.part("^(\\S+)")
                  + " range="
                  + row.quantity().replace("_weight", "")
                  + " eye="
                  + (side > 0 ? "right" : "left")
                  // The table's linear rows keep the plateau's axis, although VS4 has a linear fit.
                  + (row.name().startsWith("VS4") && row.quantity().startsWith("linear")
                      ? " elevation=4 azimuth=" + -26 * side
                      : ""));
      row.assertWithin(
          0.005,
          run.at(
              "weight",
              (side * Integer.parseInt(row.of("azimuth")) + 165) / 15,
              (90 - Integer.parseInt(row.of("elevation"))) / 15));
    }
  }

  @Test
  void flightIsMostlyForward() {
    Map<String, Double> found =
        Map.of(
            "mean_square_forward", at(field("cell=custom elevation=90"), "flight_power", 90, 0),
            "mean_square_sideways", at(field("cell=custom elevation=90"), "flight_power", 0, 0),
            "mean_square_vertical", at(field("cell=custom"), "flight_power", 90, 0));
    Expected.rows("matched", "flight.*", ".*")
        .forEach(row -> row.assertWithin(0.005, found.get(row.quantity())));
  }

  @Test
  void vsCellsPreferDownwardBesideTheirOwnEyeAndHxExpands() {
    for (String cell : List.of("VS4", "VS5", "VS6", "VS7", "VS8", "VS9")) {
      Numbers.assertAngle(270, at(field("cell=" + cell), "direction", 90, 0), 20);
      Numbers.assertAngle(270, at(field("eye=left cell=" + cell), "direction", -90, 0), 20);
    }
    Run hx = field("cell=Hx");
    assertArrayEquals(
        new double[] {180, 0, 90},
        new double[] {
          at(hx, "direction", 45, 0), at(hx, "direction", 170, 0), at(hx, "direction", 135, 40)
        },
        0.01);
    assertTrue(at(hx, "weight", 45, -45) > at(hx, "weight", 45, 45));
    // A cell sees only its own eye's half of the sphere.
    assertEquals(1, Numbers.finite(hx.plane("normalized_weight"), 0.5).sum(), 1e-5);
  }

  @Test
  void translationWeightsFollowTheirFormulas() {
    double distance = 0.4 / Math.sqrt(1 + (0.16 - 1) * 0.5);
    // At azimuth 90 the preferred direction for forward flight is straight backward.
    double damping = 1 + 0.7 * 0.513762 / Math.pow(distance, 4);
    String filter = "cell=custom filter=translation beta=0.4 zeta=0.7 nu=0.3";
    assertEquals(
        1 / distance / damping, at(field(filter + " range=linear"), "weight", 90, -45), 1e-4);
    assertEquals(
        (1 / distance / distance + 0.3) / damping, at(field(filter), "weight", 90, -45), 1e-4);
  }

  /**
   * The variance of a roll filter's output over worlds whose distances scatter, seen with noise.
   */
  private static double variance(double[] weights, Run field, boolean plateau) {
    double[] azimuths = field.column("azimuth");
    double[] elevations = field.column("elevation");
    double[] distances = field.column("distance");
    List<Vector3D> rays =
        IntStream.range(0, weights.length)
            .mapToObj(
                i -> new Vector3D(-Math.toRadians(azimuths[i]), Math.toRadians(elevations[i])))
            .toList();
    List<Vector3D> flows = rays.stream().map(ray -> ray.crossProduct(Vector3D.PLUS_I)).toList();
    // The same gain for all: the output for a roll at unit rate is 1.
    int[] used =
        IntStream.range(0, weights.length).filter(i -> flows.get(i).getNorm() > 0.1).toArray();
    double gain =
        Arrays.stream(used)
            .mapToDouble(i -> weights[i] * (plateau ? 1 : flows.get(i).getNorm()))
            .sum();
    Random random = new Random(1);
    double sum = 0;
    for (int world = 0; world < 3000; world++) {
      Vector3D flight;
      do {
        flight =
            new Vector3D(
                random.nextDouble(-Math.PI, Math.PI), random.nextDouble(-Math.PI / 2, Math.PI / 2));
      } while (random.nextDouble()
          > Math.exp(2 * Math.cos(flight.getAlpha()) + 4 * Math.cos(flight.getDelta()) - 6));
      double error = 0;
      for (int i : used) {
        // Distances scatter by 0.02 and the noise is 0.01, so ζ is (0.02/0.01)² = 4.
        double nearer = 1 / (distances[i] + 0.02 * random.nextGaussian()) - 1 / distances[i];
        error +=
            weights[i]
                / gain
                * (0.01 * random.nextGaussian()
                    - nearer * flight.dotProduct(flows.get(i).normalize()))
                / (plateau ? flows.get(i).getNorm() : 1);
      }
      sum += error * error;
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOptimalWeightsGiveTheLeastVariance(boolean plateau) {
    String options =
        "cell=custom step=22.5 beta=0.4 nu=0 range=" + (plateau ? "plateau" : "linear");
    Run field = field(options + " zeta=4");
    double[] optimal = field.column("weight");
    Random random = new Random(2);
    double least = variance(optimal, field, plateau);
    for (double[] other :
        List.of(
            Arrays.stream(optimal).map(weight -> 1).toArray(),
            Arrays.stream(optimal)
                .map(weight -> weight * Math.exp(0.5 * random.nextGaussian()))
                .toArray(),
            field(options + " zeta=0").column("weight"))) {
      assertTrue(variance(other, field, plateau) > 1.1 * least);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VS4,plateau,-26,4,0.9,",
    "VS4,linear,-21,5,0.9,",
    "VS8,plateau,51,9,1.8,",
    "VS8,linear,37,8,1.1,",
    "VS5,linear,-10,-2,2.3,borrows the plateau",
    "VS9,plateau,40,1,1.4,",
    "VS7,plateau,30,-15,2.3,only the axis"
  })
  void eachCellTakesThePapersFitOrSaysWhatItBorrows(
      String cell, String range, String azimuth, String elevation, String zeta, String note) {
    Run run = field("step=45 cell=" + cell + " range=" + range);
    assertEquals(
        List.of(azimuth, elevation, zeta),
        Stream.of("azimuth", "elevation", "zeta")
            .map(run.outcome().record().derived()::get)
            .toList());
    assertTrue(note == null ? run.notes().isEmpty() : run.noted(note));
  }
}
