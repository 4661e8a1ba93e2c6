package lobula.analysis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Other ways to deal a condition's directions to its trials. The nth is the same for every pixel,
 * and on every thread.
 */
final class Shuffles {
  private final int[] labels;
  private final long seed;
  private final int count;

  /**
   * Every other way there is, in random order, if those are few enough; p is then exact. Otherwise
   * none.
   */
  private final List<int[]> all = new ArrayList<>();

  Shuffles(int[] labels, int most, int seed) {
    this.labels = labels;
    this.seed = new SplittableRandom(seed).nextLong();
    if (ways(labels) - 1 <= most) {
      int[] order = Arrays.stream(labels).sorted().toArray();
      do {
        if (!Arrays.equals(order, labels)) {
          all.add(order.clone());
        }
      } while (advance(order));
      Collections.shuffle(all, new Random(this.seed));
    }
    count = all.isEmpty() ? most : all.size();
  }

  /** The multinomial coefficient. */
  private static double ways(int[] labels) {
    double ways = 1;
    int[] seen = new int[labels.length];
    for (int i = 0; i < labels.length; i++) {
      ways = ways * (i + 1) / ++seen[labels[i]];
    }
    return ways;
  }

  /** Makes it the next arrangement in dictionary order, and says whether there is one. */
  private static boolean advance(int[] order) {
    int pivot = order.length - 2;
    while (pivot >= 0 && order[pivot] >= order[pivot + 1]) {
      pivot--;
    }
    if (pivot < 0) {
      return false;
    }
    int larger = order.length - 1;
    while (order[larger] <= order[pivot]) {
      larger--;
    }
    swap(order, pivot, larger);
    Arrays.sort(order, pivot + 1, order.length);
    return true;
  }

  private static void swap(int[] order, int i, int j) {
    int held = order[i];
    order[i] = order[j];
    order[j] = held;
  }

  int count() {
    return count;
  }

  /** Whether no more could be had. */
  boolean exhaustive() {
    return !all.isEmpty();
  }

  /** Each trial's direction in shuffle n. It is valid until {@code scratch} is used again. */
  int[] get(int n, int[] scratch) {
    if (exhaustive()) {
      return all.get(n);
    }
    SplittableRandom random = new SplittableRandom(seed + n).split();
    System.arraycopy(labels, 0, scratch, 0, labels.length);
    for (int i = labels.length - 1; i > 0; i--) {
      swap(scratch, i, random.nextInt(i + 1));
    }
    return scratch;
  }
}
