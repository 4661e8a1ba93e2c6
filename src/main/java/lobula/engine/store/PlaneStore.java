package lobula.engine.store;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import lobula.engine.stream.Memory;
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
  private final @Nullable ScratchFile file;
  private int size;
  private volatile boolean closed;

  /** An empty store that expects so many planes. */
  public PlaneStore(int pixels, long planes) {
    this(pixels, planes, Double.POSITIVE_INFINITY);
  }

  /** The same, keeping no more than {@code mostBytes} in memory. */
  public PlaneStore(int pixels, long planes, double mostBytes) {
    this.pixels = pixels;
    double bytes = (4.0 * pixels + OVERHEAD_BYTES) * planes;
    boolean small = planes <= 8 || (bytes <= mostBytes && bytes <= room(bytes));
    file = small ? null : new ScratchFile(bytes);
    if (file != null) {
      CLEANER.register(this, file::close);
    }
  }

  /** How many of some bytes may stay in memory with room to spare. */
  public static double room(double bytes) {
    double most = Math.min(bytes, Runtime.getRuntime().maxMemory() / 6.0);
    return Memory.fits(3 * most) ? most : Math.max(0, Memory.free() / 3.0);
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
    if (closed) {
      throw new IllegalStateException("The result is closed. Take its maps before closing it.");
    }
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
    } else {
      try {
        file.write(position(index, offset), part);
      } finally {
        // Or the cleaner could close the file in mid-write.
        Reference.reachabilityFence(this);
      }
    }
  }

  /** Copies part of a plane, from pixel {@code offset} on. */
  public void read(int index, int offset, float[] part) {
    if (file == null) {
      System.arraycopy(kept.get(index), offset, part, 0, part.length);
    } else {
      try {
        file.read(position(index, offset), part);
      } finally {
        Reference.reachabilityFence(this);
      }
    }
  }

  /** Frees the space at once, without waiting for the garbage collector. */
  @Override
  public void close() {
    closed = true;
    kept.clear();
    if (file != null) {
      file.close();
    }
  }

  private long position(int index, int offset) {
    return (long) pixels * index + offset;
  }
}
