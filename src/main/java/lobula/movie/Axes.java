package lobula.movie;

/**
 * How a run of planes makes up channels, slices and frames.
 *
 * @param order some of the letters C, Z and T, from the one that changes slowest, as in NumPy
 */
@Internal
public record Axes(String order, int channels, int slices, int frames) {
  /** ImageJ's order. */
  public static Axes of(int channels, int slices, int frames) {
    return new Axes("TZC", channels, slices, frames);
  }

  /** In an order that is written from the fastest letter, as OME and ImageJ do. */
  public static Axes fastestFirst(String order, int channels, int slices, int frames) {
    return new Axes(new StringBuilder(order).reverse().toString(), channels, slices, frames);
  }

  /** It may be far more than any file holds. */
  public double planes() {
    return (double) channels * slices * frames;
  }

  /** Everything counts from 0. */
  public int plane(int channel, int slice, int frame) {
    int plane = 0;
    for (int i = 0; i < order.length(); i++) {
      plane =
          switch (order.charAt(i)) {
            case 'C' -> plane * channels + channel;
            case 'Z' -> plane * slices + slice;
            default -> plane * frames + frame;
          };
    }
    return plane;
  }

  /** The same for a plane that is counted in ImageJ's order. */
  public int plane(int inImageJ) {
    return plane(inImageJ % channels, inImageJ / channels % slices, inImageJ / channels / slices);
  }
}
