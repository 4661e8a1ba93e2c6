package lobula.model.stimulus;

import java.util.SplittableRandom;

/** A smooth random texture that fills space, from about -1 to 1. It has detail at three sizes. */
final class SolidNoise {
  private static final int SIDE = 64;

  private final float[] lattice = new float[SIDE * SIDE * SIDE];

  SolidNoise(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < lattice.length; i++) {
      lattice[i] = (float) random.nextDouble(-1, 1);
    }
  }

  /**
   * The finest detail has a size of 1. The sizes are no multiples, so their lattices do not line
   * up.
   */
  double at(double x, double y, double z) {
    return (octave(x, y, z)
            + octave(y / 2.3 + 17.1, z / 2.3, x / 2.3)
            + octave(z / 5.1, x / 5.1 + 31.4, y / 5.1))
        / 2.2;
  }

  private double octave(double x, double y, double z) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    int k = (int) Math.floor(z);
    double u = ease(x - i);
    double v = ease(y - j);
    double w = ease(z - k);
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int a = corner & 1;
      int b = (corner >> 1) & 1;
      int c = corner >> 2;
      sum +=
          (a == 1 ? u : 1 - u)
              * (b == 1 ? v : 1 - v)
              * (c == 1 ? w : 1 - w)
              * lattice[
                  (((i + a) & (SIDE - 1)) * SIDE + ((j + b) & (SIDE - 1))) * SIDE
                      + ((k + c) & (SIDE - 1))];
    }
    return sum;
  }

  private static double ease(double share) {
    return share * share * (3 - 2 * share);
  }
}
