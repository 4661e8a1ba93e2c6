package lobula.analysis.velocity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lobula.engine.stream.Windows;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BlocksTest {
  @Property(seed = "1", tries = 200)
  void blocksCoverTheMovieWithinTheirLimit(
      @ForAll @IntRange(min = 2, max = 3000) int frames,
      @ForAll @IntRange(min = 1, max = 400) int window,
      @ForAll @IntRange(min = 16, max = 256) int longest) {
    Blocks blocks = new Blocks(new Windows(frames, window, 0), longest);
    int start = 0;
    for (; start < frames; start += blocks.lengthFrom(start)) {
      assertTrue(blocks.lengthFrom(start) >= 1 && blocks.lengthFrom(start) <= longest);
    }
    assertEquals(frames, start);
  }

  @Test
  void blocksEndWithTheirWindowsAndLeaveNoStub() {
    Blocks blocks = new Blocks(new Windows(105, 50, 0), 64);
    assertEquals(List.of(50, 55), List.of(blocks.lengthFrom(0), blocks.lengthFrom(50)));
    assertEquals(40, new Blocks(new Windows(100, 10, 0), 64).lengthFrom(0));
  }
}
