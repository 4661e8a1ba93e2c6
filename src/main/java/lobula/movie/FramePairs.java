package lobula.movie;

import java.util.Arrays;

/** The names of double frames, such as 0001A and 0001B. */
@Internal
public final class FramePairs {
  private FramePairs() {}

  /** Whether two names differ only by an A and a B that no letter follows. */
  public static boolean arePartners(String first, String second) {
    int at = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return at >= 0
        && first.length() == second.length()
        && "aA".indexOf(first.charAt(at)) >= 0
        && second.charAt(at) == first.charAt(at) + 1
        && first.substring(at + 1).equals(second.substring(at + 1))
        && (at + 1 == first.length() || !Character.isLetter(first.charAt(at + 1)));
  }
}
