package lobula.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.UsageException;

/**
 * Keeps two runs from writing the same results at once. It is a lock of the operating system's, so
 * a run that is killed lets go of it.
 */
public final class Claim implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;
  private final List<FileLock> locks = new ArrayList<>();

  /** Claims some numbered parts of whatever has this name in a folder. */
  public Claim(Path folder, String name, IntStream parts) {
    ResultFiles.prepare(folder);
    file = folder.resolve("." + name + ".lock");
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write into "
              + folder
              + ": "
              + FileNames.reason(e)
              + ". Choose another folder or name.");
    }
    if (!parts.allMatch(part -> lock(part, 1)) || !Files.exists(file)) {
      release();
      throw new UsageException(
          "Another run is writing the results of "
              + name
              + " into "
              + folder
              + ". Wait for it to end, or choose another out folder.");
    }
  }

  private boolean lock(long from, long size) {
    try {
      FileLock lock = channel.tryLock(from, size, false);
      return lock != null && locks.add(lock);
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and must still be usable.
      return true;
    }
  }

  /** The last to leave takes the file away. */
  @Override
  public void close() {
    try {
      for (FileLock lock : locks) {
        lock.release();
      }
      if (lock(0, Long.MAX_VALUE)) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      // An empty hidden file stays, and does no harm.
    }
    release();
  }

  private void release() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
