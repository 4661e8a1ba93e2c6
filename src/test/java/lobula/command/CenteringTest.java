package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleBinaryOperator;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CenteringTest {
  /** Of the nondirectional bee, and then of the opponent one. */
  private static double[] offsets(String options) {
    return Run.of("centering", options).table("summary").getColumn("offset");
  }

  @ParameterizedTest
  @ValueSource(ints = {-4, 3})
  void centersFromEitherSide(int start) {
    assertEquals(start, Run.of("centering", "duration=1s start=" + start).value("nondirectional"));
    assertArrayEquals(new double[2], offsets("start=" + start), 0.15);
  }

  @Test
  void movesAwayFromAWallThatMovesAgainstItAndTowardOneThatMovesAlong() {
    assertTrue(offsets("start=0 left_speed=-1")[0] > 0.3);
    assertTrue(offsets("start=0 right_speed=-1")[0] < -0.3);
    assertTrue(offsets("start=0 left_speed=1")[0] < -0.3);
  }

  @Test
  void withUnequalWavelengthsEachBeeSettlesWhereItsClosedFormsBalance() {
    double[] offsets = offsets("start=0 left_wavelength=3.6 duration=90s");
    for (int bee = 0; bee < 2; bee++) {
      boolean opponent = bee == 1;
      DoubleBinaryOperator eye =
          (distance, wavelength) -> {
            double u = 2 * Math.PI * 4 / wavelength * 0.05;
            // The angle between units subtends about 3% more wall than it does straight abeam.
            double psi = 2 * Math.PI * distance * 1.025 * Math.toRadians(4) / wavelength;
            return u * u / Math.pow(1 + u * u, 2) * (opponent ? u * Math.sin(psi) : Math.cos(psi));
          };
      assertEquals(
          1,
          eye.applyAsDouble(6 + offsets[bee], 3.6) / eye.applyAsDouble(6 - offsets[bee], 3),
          0.02);
    }
    assertTrue(Math.abs(offsets[0]) < Math.abs(offsets[1]) / 3);
  }

  @Test
  void theSameLawFliesAnOpponentBeeIntoTheWall() {
    assertEquals(5.76, offsets("opponent_turns=away")[1], 0.01);
  }
}
