package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RepeatedFramesTest {

  /** Each letter is a frame's picture. */
  private static RepeatedFrames of(String movie) {
    RepeatedFrames repeats = new RepeatedFrames();
    for (int t = 0; t < movie.length(); t++) {
      repeats.add(t > 0 && movie.charAt(t) == movie.charAt(t - 1));
    }
    return repeats;
  }

  @Test
  void theFourthRepeatInARowIsNoLongerTakenForACopy() {
    assertFalse(of("a").add(false));
    assertTrue(of("aaa").add(true));
    assertFalse(of("aaaa").add(true));
    assertTrue(of("aaaaab").add(true));
  }

  @Test
  void paddingIsLeftOutAndAStillSceneIsKept() {
    assertArrayEquals(new int[] {0, 1, 5, 6, 7, 8, 9, 10, 11, 12}, of("abbbbcdeeeeef").originals());
  }

  @Test
  void longRunsArePaddingWhereEveryFrameHasOne() {
    assertArrayEquals(new int[] {0, 6, 12}, of("aaaaaabbbbbbcccccc").originals());
  }

  @Test
  void theShareCountsTheStepsBetweenFrames() {
    assertEquals(0.25, of("abbcd").share());
    assertEquals(0, of("a").share());
  }
}
