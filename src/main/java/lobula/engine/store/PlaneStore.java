package lobula.engine.store;

import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import lobula.engine.stream.Memory;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The planes of a result. They stay in memory if they fit with room to spare. Otherwise they go to
 * a temporary file, which vanishes with the store or the process. Different parts may be read and
 * written from different threads.
 */
public final class PlaneStore implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  /** For an array's header and the reference to it. */
  private static final int OVERHEAD_BYTES = 32;

  private final int pixels;
  private final List<float[]> kept = new ArrayList<>();
  private final @Nullable FileChannel file;
  private int size;

  /** An empty store that expects so many planes. */
  public PlaneStore(int pixels, long planes) {
    this(pixels, planes, Double.POSITIVE_INFINITY);
  }

  /** The same, keeping no more than {@code mostBytes} in memory. */
  public PlaneStore(int pixels, long planes, double mostBytes) {
    this.pixels = pixels;
    double bytes = (4.0 * pixels + OVERHEAD_BYTES) * planes;
    boolean small =
        planes <= 8
            || (bytes <= Math.min(mostBytes, Runtime.getRuntime().maxMemory() / 6.0)
                && Memory.fits(3 * bytes));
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

  public int pixels() {
    return pixels;
  }

  /** Takes the plane over: the caller must not change it afterwards. */
  public void add(float[] plane) {
    if (file == null) {
      kept.add(plane);
    } else {
      write(size, 0, plane);
    }
    size++;
  }

  public float[] get(int index) {
    if (file == null) {
      return kept.get(index);
    }
    float[] plane = new float[pixels];
    read(index, 0, plane);
    return plane;
  }

  /** Replaces part of a plane, from pixel {@code offset} on. */
  public void write(int index, int offset, float[] part) {
    if (file == null) {
      System.arraycopy(part, 0, kept.get(index), offset, part.length);
      return;
    }
    ByteBuffer bytes = buffer(part.length);
    bytes.asFloatBuffer().put(part);
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, position(index, offset) + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Copies part of a plane, from pixel {@code offset} on. */
  public void read(int index, int offset, float[] part) {
    if (file == null) {
      System.arraycopy(kept.get(index), offset, part, 0, part.length);
      return;
    }
    ByteBuffer bytes = buffer(part.length);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, position(index, offset) + bytes.position()) < 0) {
          throw new EOFException("it ends early");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    bytes.rewind().asFloatBuffer().get(part);
  }

  /** Frees the space at once, without waiting for the garbage collector. */
  @Override
  public void close() {
    kept.clear();
    if (file != null) {
      close(file);
    }
  }

  private static void close(FileChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private long position(int index, int offset) {
    return 4 * ((long) pixels * index + offset);
  }

  private static ByteBuffer buffer(int floats) {
    return ByteBuffer.allocate(4 * floats).order(ByteOrder.nativeOrder());
  }

  private static FileChannel temporaryFile(double bytes) {
    try {
      Path folder = Path.of(System.getProperty("java.io.tmpdir"));
      if (Files.getFileStore(folder).getUsableSpace() < bytes) {
        throw new IOException("it needs " + Decimal.brief(bytes / 1e9) + " GB");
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
