package lobula.movie;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The planes of a result, in the order made. They stay in memory if they fit with room to spare.
 * Otherwise they go to a temporary file, which vanishes with the store or the process.
 */
@Internal
public final class PlaneStore {
  private static final Cleaner CLEANER = Cleaner.create();

  private final int pixels;
  private final List<float[]> kept = new ArrayList<>();
  private final @Nullable FileChannel file;
  private int size;

  public PlaneStore(int pixels, long planes) {
    this.pixels = pixels;
    double bytes = 4.0 * pixels * planes;
    boolean small =
        planes <= 8 || (bytes <= Runtime.getRuntime().maxMemory() / 4.0 && Memory.fits(3 * bytes));
    file = small ? null : temporaryFile(bytes);
    if (file != null) {
      FileChannel channel = file;
      CLEANER.register(this, () -> close(channel));
    }
  }

  public boolean onDisk() {
    return file != null;
  }

  public int size() {
    return size;
  }

  /** Takes the plane over: the caller must not change it afterwards. */
  public void add(float[] plane) {
    if (file == null) {
      kept.add(plane);
    } else {
      ByteBuffer bytes = buffer();
      bytes.asFloatBuffer().put(plane);
      try {
        while (bytes.hasRemaining()) {
          file.write(bytes, 4L * pixels * size + bytes.position());
        }
      } catch (IOException e) {
        throw failure(e);
      }
    }
    size++;
  }

  public float[] get(int index) {
    if (file == null) {
      return kept.get(index);
    }
    ByteBuffer bytes = buffer();
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, 4L * pixels * index + bytes.position()) < 0) {
          throw new EOFException("it ends early");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    float[] plane = new float[pixels];
    bytes.rewind().asFloatBuffer().get(plane);
    return plane;
  }

  private ByteBuffer buffer() {
    return ByteBuffer.allocate(4 * pixels).order(ByteOrder.nativeOrder());
  }

  private static FileChannel temporaryFile(double bytes) {
    try {
      Path folder = Path.of(System.getProperty("java.io.tmpdir"));
      if (Files.getFileStore(folder).getUsableSpace() < bytes) {
        throw new IOException("the result needs " + Decimal.brief(bytes / 1e9) + " GB");
      }
      return FileChannel.open(
          Files.createTempFile("lobula", ".raw"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void close(FileChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputException failure(IOException e) {
    return new InputException(
        "Cannot keep the result in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + e.getMessage()
            + "). Free some space there, or name another folder with the Java option"
            + " -Djava.io.tmpdir=FOLDER.");
  }
}
