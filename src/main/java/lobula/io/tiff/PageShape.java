package lobula.io.tiff;

import java.io.IOException;
import lobula.movie.Movie;

/**
 * What all pages of a movie must share. {@code format} is 1 for unsigned, 2 for signed and 3 for
 * float.
 */
record PageShape(int width, int height, int bits, int samples, int format, int photometric) {
  static PageShape of(TiffPage page, boolean zeiss) throws IOException {
    long width = page.number(TiffPage.WIDTH, 0);
    long height = page.number(TiffPage.HEIGHT, 0);
    long samples = page.number(TiffPage.SAMPLES, 1);
    if (Math.min(width, height) < 1
        || Math.max(width, height) > Movie.MAX_SIDE
        || samples < 1
        || samples > 64) {
      throw new IOException(
          "it claims frames of "
              + width
              + " x "
              + height
              + " px with "
              + samples
              + " samples each, and the limits are "
              + Movie.MAX_SIDE
              + " px and 64");
    }
    long bits = page.number(TiffPage.BITS, 1);
    // Zeiss points at the sizes of two channels, although they would fit in the directory. And it
    // calls any channels colors.
    bits =
        zeiss && samples == 2 && bits != 8 && bits != 16 && bits != 32
            ? page.pointedAt(TiffPage.BITS, 2).getShort()
            : bits;
    if (bits < 1 || bits > 128) {
      throw new IOException("a directory is damaged");
    }
    return new PageShape(
        (int) width,
        (int) height,
        (int) bits,
        (int) samples,
        (int) page.number(TiffPage.SAMPLE_FORMAT, 1),
        zeiss ? 1 : (int) page.number(TiffPage.PHOTOMETRIC, 1));
  }

  long bytes() {
    return ((long) width * samples * bits + 7) / 8 * height;
  }

  boolean gray() {
    return photometric <= 1 || photometric == 3;
  }

  String describe() {
    return width + " x " + height + " px of " + bits * samples + " bits";
  }
}
