package lobula.io.format;

import ij.ImageStack;
import ij.plugin.PGM_Reader;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import lobula.engine.stream.Memory;
import lobula.io.file.FileNames;
import lobula.io.file.SharedFile;
import lobula.io.image.Rasters;
import lobula.movie.Movie;

/** Reads PNG, JPEG, BMP and PGM files, and refuses those that are cut off. */
final class StillFiles {
  private static final String GAP = "(?:\\s|#[^\\n]*\\n)+";
  private static final Pattern NETPBM =
      Pattern.compile(
          "P([1-6])" + GAP + "(\\d{1,9})" + GAP + "(\\d{1,9})(?:" + GAP + "(\\d{1,5}))?\\s");

  private StillFiles() {}

  /** Whether it is a PNG that announces an animation before its first pixels. */
  static boolean isAnimated(Path file, byte[] start) throws IOException {
    if (!new String(start, StandardCharsets.ISO_8859_1).startsWith("\u0089PNG")) {
      return false;
    }
    try (SharedFile png = new SharedFile(file)) {
      for (long at = 8; ; ) {
        ByteBuffer chunk = png.read(ByteOrder.BIG_ENDIAN, at, 12);
        String type = StandardCharsets.ISO_8859_1.decode(chunk.slice(4, 4)).toString();
        if (type.equals("acTL") || type.equals("IDAT")) {
          return type.equals("acTL") && chunk.getInt(8) > 1;
        }
        at += 12 + Integer.toUnsignedLong(chunk.getInt(0));
      }
    }
  }

  /** Nothing if the file is in none of these formats. {@code start} is its first bytes. */
  static Optional<ImageProcessor> read(Path file, byte[] start) throws IOException {
    Matcher header = NETPBM.matcher(new String(start, StandardCharsets.ISO_8859_1));
    if (header.lookingAt()) {
      return Optional.of(netpbm(file, header));
    }
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        return Optional.empty();
      }
      ImageReader reader = readers.next();
      try {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        reader.setInput(in);
        checkSize(file, reader.getWidth(0), reader.getHeight(0));
        BufferedImage image = reader.read(0);
        // The JPEG reader fills in what is missing, and only warns.
        if (warnings.stream()
            .anyMatch(warning -> warning.matches("(?is).*(truncated|premature|corrupt).*"))) {
          throw new IOException("it is cut off or damaged");
        }
        return Optional.of(Rasters.of(image));
      } finally {
        reader.dispose();
      }
    }
  }

  private static ImageProcessor netpbm(Path file, Matcher header) throws IOException {
    int kind = Integer.parseInt(header.group(1));
    int width = Integer.parseInt(header.group(2));
    int height = Integer.parseInt(header.group(3));
    checkSize(file, width, height);
    if (kind >= 5
        && Files.size(file)
            < header.end()
                + (long) width
                    * height
                    * (kind == 6 ? 3 : 1)
                    * (Integer.parseInt(header.group(4)) > 255 ? 2 : 1)) {
      throw new EOFException();
    }
    ImageStack planes = new PGM_Reader().openFile(file.toString());
    if (planes.getSize() > 1) {
      throw new IOException("it has 16-bit colors, which are read only from TIFF and PNG");
    }
    return planes.getProcessor(1);
  }

  private static void checkSize(Path file, int width, int height) throws IOException {
    if (Math.min(width, height) < 1 || Math.max(width, height) > Movie.MAX_SIDE) {
      throw new IOException(
          "it claims "
              + width
              + " x "
              + height
              + " px, and the limit is "
              + Movie.MAX_SIDE
              + " px");
    }
    Memory.require(12.0 * width * height, FileNames.name(file));
  }
}
