package lobula.model.stimulus;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Poisson noise that depends only on the seed and the frame, so frames can come in any order. */
final class PhotonNoise {
  private PhotonNoise() {}

  /** An independent stream of random numbers for each pair of seed and index. */
  static SplittableRandom stream(long seed, long index) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
  }

  /** Replaces each value by a photon count, scaled back to the plane's units. */
  static float[] apply(float[] plane, double photonsPerUnit, int seed, int frame) {
    UniformRandomProvider random = stream(seed, frame)::nextLong;
    for (int i = 0; i < plane.length; i++) {
      double expected = plane[i] * photonsPerUnit;
      if (Double.isFinite(expected)) {
        plane[i] =
            expected > 0
                ? (float)
                    (PoissonSampler.of(random, Math.min(1e9, expected)).sample() / photonsPerUnit)
                : 0;
      }
    }
    return plane;
  }
}
