package lobula.analysis.beat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  /** Beats that last from 0.1 before their time to 0.3 after it, in a movie that starts at 0. */
  private static Intervals of(double last, double... times) {
    return Intervals.of(
        times,
        Arrays.stream(times).map(time -> time < 0.1 ? Double.NaN : time - 0.1).toArray(),
        Arrays.stream(times).map(time -> time + 0.3 > last ? Double.NaN : time + 0.3).toArray(),
        0,
        last);
  }

  @Test
  void aSteadyRhythmIsUnremarkableWhereverTheMovieCutsIt() {
    for (Intervals steady :
        new Intervals[] {of(3.1, 0.05, 1.05, 2.05, 3.05), of(3.6, 0.95, 1.95, 2.95)}) {
      assertEquals(0.6, steady.longestPause(), 1e-9);
      assertEquals(0, steady.rmssd(), 1e-9);
      assertFalse(steady.hasStandstill() || steady.isIrregular());
    }
  }

  @Test
  void alternatingPeriodsAreIrregularAndHaveTheirMeanAsMedian() {
    Intervals alternating = of(4.5, 0.3, 0.9, 2.1, 2.7, 3.9);
    assertEquals(0.9, alternating.median(), 1e-9);
    assertEquals(0.6, alternating.rmssd(), 1e-9);
    assertTrue(alternating.isIrregular());
  }

  @Test
  void aStandstillCountsBeforeBetweenAndAfterTheBeats() {
    assertEquals(2.9, of(5.5, 3, 4, 5).longestPause(), 1e-9);
    assertEquals(6.7, of(10, 0.5, 1.5, 3).longestPause(), 1e-9);
    Intervals dropped = of(9, 0.5, 1.5, 2.5, 3.5, 5.5, 6.5, 7.5, 8.5);
    assertEquals(1.6, dropped.longestPause(), 1e-9);
    assertTrue(dropped.hasStandstill());
    assertFalse(dropped.isIrregular());
    assertFalse(of(7, 0.5, 1.5, 2.5, 4.5, 5.5, 6.5).isIrregular());
  }

  @Test
  void withoutBeatsNothingIsKnown() {
    Intervals none = of(5);
    assertEquals(Double.NaN, none.longestPause());
    assertEquals(Double.NaN, none.median());
    assertEquals(Double.NaN, none.rmssd());
    assertFalse(none.hasStandstill() || none.isIrregular());
  }
}
