package lobula.engine.filter;

/** A {@link GaussianBlur} of row-major planes. Holds scratch rows, so each thread needs its own. */
public final class PlaneBlur {
  private final GaussianBlur blur;
  private final float[][] in;
  private final float[][] out;

  public PlaneBlur(int width, int height, double sigmaX, double sigmaY) {
    blur = new GaussianBlur(width, height, sigmaX, sigmaY);
    in = new float[height][width];
    out = new float[height][width];
  }

  /** Returns a new plane. */
  public float[] apply(float[] plane) {
    for (int y = 0; y < in.length; y++) {
      System.arraycopy(plane, y * in[y].length, in[y], 0, in[y].length);
    }
    blur.apply(in, out);
    return Planes.flatten(out);
  }
}
