package lobula.movie;

/**
 * What a pixel and a frame measure.
 *
 * @param unit of the pixel's width and height; {@code px} when uncalibrated
 * @param frameInterval in seconds; NaN when unknown, and then time is counted in frames
 * @param pixelsPerDegree of visual angle, horizontally; NaN when unknown
 */
@Internal
public record Calibration(
    double pixelWidth,
    double pixelHeight,
    String unit,
    double frameInterval,
    double pixelsPerDegree) {
  public static final Calibration NONE = new Calibration(1, 1, "px", Double.NaN, Double.NaN);

  public boolean timed() {
    return frameInterval > 0;
  }

  /** The length of one frame in {@link #timeUnit}. */
  public double timeStep() {
    return timed() ? frameInterval : 1;
  }

  public String timeUnit() {
    return timed() ? "s" : "frames";
  }

  public String frequencyUnit() {
    return timed() ? "Hz" : "cycles/frame";
  }

  public String speedUnit() {
    return unit + (timed() ? "/s" : "/frame");
  }

  /**
   * Rows per pixel width. Lengths are counted in pixel widths, so vertical ones are scaled by it.
   */
  public double aspect() {
    double aspect = pixelWidth / pixelHeight;
    return Math.abs(aspect - 1) < 1e-4 ? 1 : aspect;
  }

  public Calibration withFrameInterval(double seconds) {
    return new Calibration(pixelWidth, pixelHeight, unit, seconds, pixelsPerDegree);
  }

  public Calibration withPixelsPerDegree(double pixels) {
    return new Calibration(pixelWidth, pixelHeight, unit, frameInterval, pixels);
  }
}
