package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CenteringTest {
  /** Of the nondirectional bee, and then of the opponent one. */
  private static double[] offsets(String options) {
    return Run.of("centering", options).table("summary").getColumn("offset");
  }

  /** The closed form of an eye's response to a wall that passes at a speed, all in cm and s. */
  private static double eye(boolean opponent, double distance, double wavelength, double speed) {
    double u = 2 * Math.PI * speed / wavelength * 0.05;
    // The angle between units subtends about 3% more wall than it does straight abeam.
    double psi = 2 * Math.PI * distance * 1.025 * Math.toRadians(4) / wavelength;
    return u * u / Math.pow(1 + u * u, 2) * (opponent ? u * Math.sin(psi) : Math.cos(psi));
  }

  /** The last two values are where the closed forms balance, as docs/validation.md lists them. */
  @ParameterizedTest
  @CsvSource({"3,0,3,0,0", "0,-1,3,0.75,-2.02", "0,0,3.6,-0.35,2.18"})
  void bothBeesSettleWithinHalfAMillimeterOfTheBalance(
      int start, int leftSpeed, double leftWavelength, double nondirectional, double opponent) {
    double[] balances = {nondirectional, opponent};
    for (int bee = 0; bee < 2; bee++) {
      boolean opposed = bee == 1;
      DoubleUnaryOperator excess =
          x -> eye(opposed, 6 + x, leftWavelength, 4 - leftSpeed) - eye(opposed, 6 - x, 3, 4);
      assertTrue(
          excess.applyAsDouble(balances[bee] - 0.005) * excess.applyAsDouble(balances[bee] + 0.005)
              < 0);
    }
    assertArrayEquals(
        balances,
        offsets(
            "start=" + start + " left_speed=" + leftSpeed + " left_wavelength=" + leftWavelength),
        0.05);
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
      assertEquals(
          1, eye(opponent, 6 + offsets[bee], 3.6, 4) / eye(opponent, 6 - offsets[bee], 3, 4), 0.02);
    }
    assertTrue(Math.abs(offsets[0]) < Math.abs(offsets[1]) / 3);
  }

  @Test
  void theSameLawFliesAnOpponentBeeIntoTheWall() {
    assertEquals(5.76, offsets("opponent_turns=away")[1], 0.01);
  }

  @Test
  void wallsWhoseWavelengthsDifferTwofoldMisleadBothBees() {
    assertEquals(1, eye(false, 6 - 2.41, 6, 4) / eye(false, 6 + 2.41, 3, 4), 0.002);
    double[] offsets = offsets("start=0 left_wavelength=6");
    assertEquals(-2.41, offsets[0], 0.05);
    assertEquals(5, offsets[1], 0.25);
  }
}
