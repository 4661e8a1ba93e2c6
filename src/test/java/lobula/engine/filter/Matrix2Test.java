package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

class Matrix2Test {

  @Test
  void solvesASystemThatIsNotSymmetric() {
    // 2x + 3y = 0 and 5x - y = 17 meet at (3, -2).
    Matrix2 matrix = new Matrix2(2, 3, 5, -1);
    assertEquals(-17, matrix.determinant());
    assertEquals(3, matrix.solveX(0, 17));
    assertEquals(-2, matrix.solveY(0, 17));
  }

  @Test
  void aRidgeGivesStripesASolutionAcrossThem() {
    // The eigenvalues are 2 along (1, 1), and 0 along (1, -1).
    Matrix2 stripes = Matrix2.symmetric(1, 1, 1);
    assertFalse(Double.isFinite(stripes.solveX(5, 5)));
    assertEquals(5 / 2.5, stripes.withRidge(0.5).solveX(5, 5));
    assertEquals(5 / 2.5, stripes.withRidge(0.5).solveY(5, 5));
  }
}
