package lobula.engine.stream;

import lobula.movie.InputException;

/** Predicts whether a run fits in the heap, so that it fails at once and says what it needs. */
public final class Memory {
  private static final long MEGABYTE = 1 << 20;

  /** For ImageJ, pictures and the collector's own needs. */
  private static final long RESERVE = 24 * MEGABYTE;

  private static final String SHORTAGE = "Not enough memory: ";

  private Memory() {}

  /** Whether it is a refusal by {@link #require}, which comes before the work begins. */
  static boolean isShortage(Throwable failure) {
    return failure instanceof InputException
        && String.valueOf(failure.getMessage()).startsWith(SHORTAGE);
  }

  /** Bytes that can still be allocated, counting uncollected garbage as taken. */
  public static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()) - RESERVE;
  }

  /** Whether this many bytes fit, after collecting garbage if it is in the way. */
  public static boolean fits(double bytes) {
    if (bytes > free() && bytes < Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    return bytes <= free();
  }

  public static void require(double bytes, String what) {
    if (!fits(bytes)) {
      long heap =
          (long) ((Runtime.getRuntime().maxMemory() - free() + bytes) * 1.25 / MEGABYTE) + 1;
      throw new InputException(
          SHORTAGE
              + what
              + " needs about "
              + (long) Math.ceil(bytes / MEGABYTE)
              + " MB, and "
              + Math.max(0, free() / MEGABYTE)
              + " MB are free. "
              + cure(heap));
    }
  }

  /** For when the prediction was too hopeful. */
  public static InputException exhausted() {
    return new InputException(
        "Java ran out of memory. " + cure(2 * Runtime.getRuntime().maxMemory() / MEGABYTE));
  }

  private static String cure(long megabytes) {
    return "Give Java "
        + megabytes
        + " MB (Edit > Options > Memory & Threads, or JAVA_OPTS=-Xmx"
        + megabytes
        + "m), or crop or bin the movie.";
  }
}
