package lobula.analysis.velocity;

/**
 * Two frames whose displacement is sought, each as a plane for every level.
 *
 * @param from the first one's number
 * @param to the second one's; more than one further on if repeated frames lie between them
 */
record Pair(float[][] first, float[][] second, int from, int to) {
  int span() {
    return to - from;
  }

  /** How many of the steps into frames {@code start} up to {@code end} it covers. */
  int stepsWithin(int start, int end) {
    return Math.max(0, Math.min(to + 1, end) - Math.max(from + 1, start));
  }
}
