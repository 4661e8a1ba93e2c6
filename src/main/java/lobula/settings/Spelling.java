package lobula.settings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  public static Optional<String> closest(String word, List<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    // Among equally near words, one with the same letters wins.
    return known.stream()
        .min(
            Comparator.<String>comparingInt(candidate -> edits(typed, candidate))
                .thenComparing(
                    candidate ->
                        !Arrays.equals(
                            typed.chars().sorted().toArray(),
                            candidate.chars().sorted().toArray())))
        .filter(candidate -> edits(typed, candidate) <= 2);
  }

  /** The Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
