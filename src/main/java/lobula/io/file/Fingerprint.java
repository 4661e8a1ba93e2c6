package lobula.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;

/** Tells one input from another by its content, without reading all of a large one. */
public final class Fingerprint {
  /** In bytes. This much is read in well under a second, even over a network. */
  private static final long MOST = 32 << 20;

  private static final int PIECE = 8 << 10;

  /** How it was written by this release or an earlier one. */
  public static final String FORM = "\\d+ bytes, (changed [\\dT:-]+Z|content \\p{XDigit}+)";

  private Fingerprint() {}

  /**
   * The names count too if there are several, as they give the order. A file that cannot be read
   * counts as empty.
   */
  public static String of(List<Path> files) {
    CRC32C sum = new CRC32C();
    long bytes = 0;
    for (Path file : files) {
      sum.update((files.size() > 1 ? FileNames.name(file) : "").getBytes(UTF_8));
      try (SharedFile in = new SharedFile(file)) {
        bytes += in.size();
        add(
            in,
            Math.max(2, MOST / PIECE / files.size()),
            Files.getLastModifiedTime(file).toMillis(),
            sum);
      } catch (IOException unreadable) {
        sum.update(0);
      }
    }
    return bytes + " bytes, content " + Long.toHexString(sum.getValue());
  }

  /** Of a file that is only sampled, the date stands in for the rest. */
  private static void add(SharedFile file, long pieces, long changed, CRC32C sum)
      throws IOException {
    long all = (file.size() + PIECE - 1) / PIECE;
    for (long piece = 0; piece < Math.min(all, pieces); piece++) {
      long start = PIECE * (all <= pieces ? piece : (2 * piece + 1) * all / (2 * pieces));
      sum.update(file.read(ByteOrder.BIG_ENDIAN, start, Math.min(PIECE, file.size() - start)));
    }
    sum.update(
        ByteBuffer.allocate(16)
            .putLong(file.size())
            .putLong(all <= pieces ? 0 : changed / 1000)
            .flip());
  }
}
