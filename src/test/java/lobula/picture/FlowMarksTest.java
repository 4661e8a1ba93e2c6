package lobula.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import lobula.settings.ViewSettings;
import org.junit.jupiter.api.Test;

class FlowMarksTest {
  @Test
  void eachArrowFadesWithItsConfidence() {
    FlowMarks marks =
        new FlowMarks(
            3,
            1,
            new float[3],
            new float[] {1, 1, 1},
            new float[] {0.4f, 0.95f, 0.7f},
            1,
            ViewSettings.Marks.ARROWS);
    assertEquals(
        List.of("cell 1, 100%", "cell 2, 67%", "cell 0, 33%"),
        marks.draw(3 * FlowMarks.PITCH, FlowMarks.PITCH).stream()
            .map(
                strokes ->
                    "cell "
                        + strokes.shape().getBounds().x / FlowMarks.PITCH
                        + ", "
                        + Math.round(100 * strokes.opacity())
                        + "%")
            .toList());
  }
}
