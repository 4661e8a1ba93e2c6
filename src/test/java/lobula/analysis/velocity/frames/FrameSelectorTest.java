package lobula.analysis.velocity.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lobula.testing.FlowFrames;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;

class FrameSelectorTest {
  private final List<String> notes = new ArrayList<>();

  /** Each letter is a picture; a dot is a blank frame, and an exclamation mark a flash. */
  private List<String> pairs(boolean doubled, String... blocks) {
    FrameLog log =
        new FrameLog(FlowFrames.movie(8, String.join("", blocks).length(), (x, y, t) -> 0));
    FrameSelector selector = new FrameSelector(doubled, log);
    List<String> pairs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < blocks.length; start += blocks[i++].length()) {
      List<Frame> frames =
          blocks[i]
              .chars()
              .mapToObj(
                  c ->
                      new Frame(new float[][] {{c}}, c == '.' ? 0 : c == '!' ? 5 : 1, new BitSet()))
              .toList();
      selector
          .take(frames, start, i + 1 == blocks.length)
          .forEach(pair -> pairs.add(pair.from() + "-" + pair.to()));
    }
    log.tell(Run.monitor(notes));
    return pairs;
  }

  @Test
  void ruinedFramesAreLeftOutWithTheirSteps() {
    assertEquals(List.of("0-1", "3-4", "4-5", "7-8"), pairs(false, "ab.cde!fg"));
    assertEquals(List.of("Frames 3, 7 are blank, dark or lit by a flash, and left out."), notes);
  }

  @Test
  void repeatsLengthenTheNextStepAcrossBlocks() {
    assertEquals(List.of("0-1", "1-4", "4-5"), pairs(false, "abb", "bcd"));
    assertTrue(notes.get(0).startsWith("2 frames repeat"));
  }

  @Test
  void manyRepeatsAreRest() {
    assertEquals(List.of("0-4", "4-5", "5-6"), pairs(false, "aaaaaab"));
    assertEquals(List.of(), notes);
  }

  @Test
  void doubleFramesPairAcrossBlocks() {
    assertEquals(List.of("0-1", "2-3", "4-5"), pairs(true, "abc", "def"));
  }
}
