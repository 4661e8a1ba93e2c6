package lobula.engine.store;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import lobula.movie.Decimal;
import lobula.movie.InputException;

/**
 * Floats in a temporary file, which vanishes when it is closed or the process ends. It is no {@code
 * FileChannel}, as interrupting one reader would close that for all, and lose the result.
 */
final class ScratchFile implements AutoCloseable {
  private final File path;
  private final RandomAccessFile file;

  /** Refuses to start if so many bytes will not fit. */
  ScratchFile(double bytes) {
    try {
      Path folder = Path.of(System.getProperty("java.io.tmpdir"));
      if (Files.getFileStore(folder).getUsableSpace() < bytes) {
        throw new IOException("it needs " + Decimal.brief(bytes / 1e9) + " GB");
      }
      path = Files.createTempFile("lobula", ".raw").toFile();
      file = new RandomAccessFile(path, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Windows keeps an open file's name; elsewhere not even a killed process leaves it behind.
    if (!path.delete()) {
      path.deleteOnExit();
    }
  }

  /** {@code index} counts floats. */
  void write(long index, float[] part) {
    byte[] bytes = new byte[4 * part.length];
    floats(bytes).put(part);
    try {
      synchronized (file) {
        file.seek(4 * index);
        file.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void read(long index, float[] part) {
    byte[] bytes = new byte[4 * part.length];
    try {
      synchronized (file) {
        file.seek(4 * index);
        file.readFully(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    floats(bytes).get(part);
  }

  @Override
  public void close() {
    try {
      synchronized (file) {
        file.close();
      }
      Files.deleteIfExists(path.toPath());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static FloatBuffer floats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer();
  }

  private static InputException failure(IOException e) {
    return new InputException(
        "Cannot keep the result in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + Objects.toString(e.getMessage(), "it ends early")
            + "). Free some space there, or name another folder with the Java option"
            + " -Djava.io.tmpdir=FOLDER.");
  }
}
