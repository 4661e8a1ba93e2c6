package lobula.kernel;

/**
 * The hottest loops. Every implementation does the same operations in the same order, and so gives
 * the same bits. No output may be one of the inputs.
 */
public interface Kernels {
  /** The most floats that a processor takes at once. */
  int WIDEST = 16;

  /** Those that run on any Java. */
  Kernels PLAIN = new PlainKernels();

  /** Those of the Vector API if Java was started with its module, and otherwise the plain ones. */
  Kernels BEST = choose();

  /** Fills {@code out} with unsigned pixels from {@code offset} on, and returns their sum. */
  int widen(float[] out, short[] pixels, int offset);

  /** The same for bytes. */
  int widen(float[] out, byte[] pixels, int offset);

  /**
   * out[x] = Σ weights[k] · in[x + k · stride] for x up to {@code count}, with an odd number of
   * symmetric weights.
   */
  void convolve(float[] out, int count, float[] in, int stride, float[] weights);

  /** out = Σ weights[k] · rows[k], over all the weights. */
  void weightedSum(float[] out, float[][] rows, float[] weights);

  /** The same for an odd number of symmetric weights. */
  void symmetricSum(float[] out, float[][] rows, float[] weights);

  /**
   * out = Σ a[k] · b[first + k] over four terms, for the first {@code count} values. With {@code
   * add}, that is added to what is there.
   */
  void fourProducts(float[] out, float[][] a, float[][] b, int first, int count, boolean add);

  /**
   * Adds P - Q along x and along y, P + Q likewise, and the length of the first two, to five sums.
   */
  void addOpponents(float[][] sums, Cross inputs);

  /** Adds P - Q along x and along y, and (A2 - A1)² along both, to three sums. */
  void addWithContrast(float[][] sums, Cross inputs);

  /**
   * Σ a · b over so many runs of one length, which start {@code stride} apart. It takes integers,
   * as Java vectorizes no sum of floats.
   */
  int dot(int[] a, int fromA, int[] b, int fromB, int length, int runs, int stride);

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return PLAIN;
    }
    try {
      Class<? extends Kernels> type =
          Class.forName("lobula.kernel.VectorKernels").asSubclass(Kernels.class);
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError unsuited) {
      // The processor's vectors are too short, or a later Java has changed the API.
      return PLAIN;
    }
  }
}
