package lobula.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;

/**
 * The launcher filters Java's standard error, and passes the unfiltered one under another number.
 * What went through the filter could reach the terminal after the run has ended.
 */
final class StandardError {
  private StandardError() {}

  /** Makes the unfiltered one {@link System#err}, if there is one. */
  static void restore() {
    Integer number = Integer.getInteger("lobula.stderr");
    if (number != null) {
      System.setErr(open(number));
    }
  }

  /** Opening /dev/fd instead would start a second position in a log file, and write over it. */
  private static PrintStream open(int number) {
    try {
      Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
      byNumber.setAccessible(true);
      return new PrintStream(
          new FileOutputStream(byNumber.newInstance(number)), true, Charset.defaultCharset());
    } catch (ReflectiveOperationException | InaccessibleObjectException otherJava) {
      return System.err;
    }
  }
}
