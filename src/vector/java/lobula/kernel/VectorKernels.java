package lobula.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Java 17 keeps vectors in registers only within a short method that
 * hands none to another, and that is not inlined into its caller; the launcher forbids that.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  /** With as many lanes as the floats. Under eight lanes there are none, and loading fails. */
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(Short.SIZE * LANES));

  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(Byte.SIZE * LANES));

  @Override
  public int widen(float[] out, short[] pixels, int offset) {
    IntVector mask = IntVector.broadcast(INTS, 0xffff);
    IntVector sums = IntVector.zero(INTS);
    int x = 0;
    for (; x < FLOATS.loopBound(out.length); x += LANES) {
      IntVector values =
          ((IntVector)
                  ShortVector.fromArray(SHORTS, pixels, offset + x)
                      .convertShape(VectorOperators.S2I, INTS, 0))
              .and(mask);
      ((FloatVector) values.convert(VectorOperators.I2F, 0)).intoArray(out, x);
      sums = sums.add(values);
    }
    int sum = sums.reduceLanes(VectorOperators.ADD);
    for (; x < out.length; x++) {
      out[x] = (float) (pixels[offset + x] & 0xffff);
      sum += pixels[offset + x] & 0xffff;
    }
    return sum;
  }

  @Override
  public int widen(float[] out, byte[] pixels, int offset) {
    IntVector mask = IntVector.broadcast(INTS, 0xff);
    IntVector sums = IntVector.zero(INTS);
    int x = 0;
    for (; x < FLOATS.loopBound(out.length); x += LANES) {
      IntVector values =
          ((IntVector)
                  ByteVector.fromArray(BYTES, pixels, offset + x)
                      .convertShape(VectorOperators.B2I, INTS, 0))
              .and(mask);
      ((FloatVector) values.convert(VectorOperators.I2F, 0)).intoArray(out, x);
      sums = sums.add(values);
    }
    int sum = sums.reduceLanes(VectorOperators.ADD);
    for (; x < out.length; x++) {
      out[x] = (float) (pixels[offset + x] & 0xff);
      sum += pixels[offset + x] & 0xff;
    }
    return sum;
  }

  @Override
  public void convolve(float[] out, int count, float[] in, int stride, float[] weights) {
    int mid = weights.length / 2;
    if (mid < 2) {
      PLAIN.convolve(out, count, in, stride, weights);
      return;
    }
    boolean usual = mid == 5 && stride == 1;
    if (usual) {
      VectorSums.eleven(out, count, in, weights);
    } else {
      setFive(out, count, in, mid * stride, stride, weights);
    }
    int k = usual ? 6 : 3;
    for (; k + 2 <= mid; k += 3) {
      addThreePairs(
          out, count, in, (mid - k) * stride, (mid + k) * stride, stride, weights, mid + k);
    }
    for (; k <= mid; k++) {
      addPair(out, count, in, (mid - k) * stride, (mid + k) * stride, weights[mid + k]);
    }
    for (int x = FLOATS.loopBound(count); x < count; x++) {
      out[x] = convolve(in, x + mid * stride, stride, weights);
    }
  }

  /** One value, with its terms grouped as in the loops. */
  private static float convolve(float[] in, int at, int stride, float[] weights) {
    int mid = weights.length / 2;
    float sum =
        weights[mid] * in[at] + pair(in, at, stride, weights, 1) + pair(in, at, stride, weights, 2);
    int k = 3;
    for (; k + 2 <= mid; k += 3) {
      sum +=
          pair(in, at, stride, weights, k)
              + pair(in, at, stride, weights, k + 1)
              + pair(in, at, stride, weights, k + 2);
    }
    for (; k <= mid; k++) {
      sum += pair(in, at, stride, weights, k);
    }
    return sum;
  }

  private static float pair(float[] in, int at, int stride, float[] weights, int k) {
    return weights[weights.length / 2 + k] * (in[at - k * stride] + in[at + k * stride]);
  }

  private static void setFive(
      float[] out, int count, float[] in, int middle, int stride, float[] weights) {
    FloatVector w0 = broadcast(FLOATS, weights[weights.length / 2]);
    FloatVector w1 = broadcast(FLOATS, weights[weights.length / 2 + 1]);
    FloatVector w2 = broadcast(FLOATS, weights[weights.length / 2 + 2]);
    int a = middle - stride;
    int b = middle + stride;
    int c = a - stride;
    int d = b + stride;
    for (int x = 0; x < FLOATS.loopBound(count); x += LANES) {
      fromArray(FLOATS, in, middle + x)
          .mul(w0)
          .add(fromArray(FLOATS, in, a + x).add(fromArray(FLOATS, in, b + x)).mul(w1))
          .add(fromArray(FLOATS, in, c + x).add(fromArray(FLOATS, in, d + x)).mul(w2))
          .intoArray(out, x);
    }
  }

  /** The taps at {@code a} and {@code b}, and the next two outward from each. */
  private static void addThreePairs(
      float[] out, int count, float[] in, int a, int b, int stride, float[] weights, int k) {
    FloatVector w1 = broadcast(FLOATS, weights[k]);
    FloatVector w2 = broadcast(FLOATS, weights[k + 1]);
    FloatVector w3 = broadcast(FLOATS, weights[k + 2]);
    int c = a - stride;
    int d = b + stride;
    int e = c - stride;
    int f = d + stride;
    for (int x = 0; x < FLOATS.loopBound(count); x += LANES) {
      fromArray(FLOATS, in, a + x)
          .add(fromArray(FLOATS, in, b + x))
          .mul(w1)
          .add(fromArray(FLOATS, in, c + x).add(fromArray(FLOATS, in, d + x)).mul(w2))
          .add(fromArray(FLOATS, in, e + x).add(fromArray(FLOATS, in, f + x)).mul(w3))
          .add(fromArray(FLOATS, out, x))
          .intoArray(out, x);
    }
  }

  private static void addPair(float[] out, int count, float[] in, int a, int b, float weight) {
    FloatVector w = broadcast(FLOATS, weight);
    for (int x = 0; x < FLOATS.loopBound(count); x += LANES) {
      fromArray(FLOATS, out, x)
          .add(fromArray(FLOATS, in, a + x).add(fromArray(FLOATS, in, b + x)).mul(w))
          .intoArray(out, x);
    }
  }

  @Override
  public void weightedSum(float[] out, float[][] rows, float[] weights) {
    if (weights.length <= 4) {
      PLAIN.weightedSum(out, rows, weights);
      return;
    }
    for (int k = 0; k < weights.length; k += 12) {
      VectorSums.twelve(out, rows, weights, k);
    }
    for (int x = FLOATS.loopBound(out.length); x < out.length; x++) {
      float sum = weights[0] * rows[0][x];
      for (int k = 1; k < weights.length; k++) {
        sum += weights[k] * rows[k][x];
      }
      out[x] = sum;
    }
  }

  @Override
  public void symmetricSum(float[] out, float[][] rows, float[] weights) {
    if (weights.length == 11) {
      VectorSums.eleven(out, rows, weights);
    }
    SymmetricSum.of(
        out, rows, weights, weights.length == 11 ? FLOATS.loopBound(out.length) : 0, out.length);
  }

  @Override
  public void fourProducts(
      float[] out, float[][] a, float[][] b, int first, int count, boolean add) {
    float[] a0 = a[0];
    float[] a1 = a[1];
    float[] a2 = a[2];
    float[] a3 = a[3];
    float[] b0 = b[first];
    float[] b1 = b[first + 1];
    float[] b2 = b[first + 2];
    float[] b3 = b[first + 3];
    int x = 0;
    for (; x < FLOATS.loopBound(count); x += LANES) {
      FloatVector sum = fromArray(FLOATS, a0, x).mul(fromArray(FLOATS, b0, x));
      if (add) {
        sum = sum.add(fromArray(FLOATS, out, x));
      }
      sum.add(fromArray(FLOATS, a1, x).mul(fromArray(FLOATS, b1, x)))
          .add(fromArray(FLOATS, a2, x).mul(fromArray(FLOATS, b2, x)))
          .add(fromArray(FLOATS, a3, x).mul(fromArray(FLOATS, b3, x)))
          .intoArray(out, x);
    }
    for (; x < count; x++) {
      float sum = add ? out[x] + a0[x] * b0[x] : a0[x] * b0[x];
      out[x] = sum + a1[x] * b1[x] + a2[x] * b2[x] + a3[x] * b3[x];
    }
  }

  @Override
  public void addOpponents(float[][] sums, Cross inputs) {
    inputs.addOpponents(sums, 0, inputs.reach);
    VectorCorrelators.addOpponents(sums, inputs);
    inputs.addOpponents(sums, VectorCorrelators.end(inputs), inputs.a.length);
  }

  @Override
  public void addWithContrast(float[][] sums, Cross inputs) {
    inputs.addWithContrast(sums, 0, inputs.reach);
    VectorCorrelators.addWithContrast(sums, inputs);
    inputs.addWithContrast(sums, VectorCorrelators.end(inputs), inputs.a.length);
  }

  /** The runs share one loop, as Java 17 would box a sum that two nested loops carry. */
  @Override
  public int dot(int[] a, int fromA, int[] b, int fromB, int length, int runs, int stride) {
    int whole = FLOATS.loopBound(length);
    IntVector sums = IntVector.zero(INTS);
    for (int step = 0, x = 0, start = 0; step < runs * whole; step += LANES) {
      sums =
          sums.add(
              IntVector.fromArray(INTS, a, fromA + start + x)
                  .mul(IntVector.fromArray(INTS, b, fromB + start + x)));
      x += LANES;
      start += x == whole ? stride : 0;
      x = x == whole ? 0 : x;
    }
    int sum = sums.reduceLanes(VectorOperators.ADD);
    return whole == length
        ? sum
        : sum + PLAIN.dot(a, fromA + whole, b, fromB + whole, length - whole, runs, stride);
  }
}
