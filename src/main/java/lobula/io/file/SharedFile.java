package lobula.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * A file that several threads read at once. Interrupting one of them closes a {@link FileChannel}
 * for all, so the interrupt is set aside during a read, and the file is opened again if one slips
 * in.
 */
public final class SharedFile implements AutoCloseable {
  private final Path path;
  private final BasicFileAttributes opened;
  private volatile FileChannel channel;
  private boolean closed;

  public SharedFile(Path path) throws IOException {
    this.path = path;
    opened = Files.readAttributes(path, BasicFileAttributes.class);
    channel = FileChannel.open(path);
  }

  /** In bytes, when it was opened. */
  public long size() {
    return opened.size();
  }

  public ByteBuffer read(ByteOrder order, long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > Integer.MAX_VALUE || offset > size() - length) {
      throw new EOFException();
    }
    return fill(offset, ByteBuffer.allocate((int) length).order(order));
  }

  public ByteBuffer fill(long offset, ByteBuffer bytes) throws IOException {
    bytes.clear();
    boolean interrupted = false;
    try {
      while (bytes.hasRemaining()) {
        interrupted |= Thread.interrupted();
        try {
          if (channel.read(bytes, offset + bytes.position()) < 0) {
            throw new EOFException();
          }
        } catch (ClosedChannelException e) {
          reopen();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return bytes.rewind();
  }

  private synchronized void reopen() throws IOException {
    if (closed) {
      throw new IOException("it has been closed");
    }
    if (!channel.isOpen()) {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      if (now.size() != opened.size()
          || !now.lastModifiedTime().equals(opened.lastModifiedTime())) {
        throw new IOException("it has changed since it was opened");
      }
      channel = FileChannel.open(path);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    channel.close();
  }
}
