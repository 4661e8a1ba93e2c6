package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RowSourceTest {
  @Property(seed = "1", tries = 30)
  void asManyConsecutiveRowsAsAreNeededAreValidAtOnce(
      @ForAll @IntRange(min = 1, max = 40) int needed, @ForAll @IntRange(max = 99) int first) {
    RowSource source = RowSource.onDemand(1, needed, (row, y) -> row[0] = y);
    List<float[]> rows = IntStream.range(first, first + needed).mapToObj(source::row).toList();
    for (int i = 0; i < needed; i++) {
      assertEquals(first + i, rows.get(i)[0]);
    }
  }

  @Test
  void aRowIsMadeOnceUntilTheSourceIsCleared() {
    List<Integer> made = new ArrayList<>();
    RowSource source = RowSource.onDemand(1, 3, (row, y) -> made.add(y));
    IntStream.of(0, 1, 2, 1, 2, 3).forEach(source::row);
    source.clear();
    source.row(3);
    assertEquals(List.of(0, 1, 2, 3, 3), made);
  }
}
