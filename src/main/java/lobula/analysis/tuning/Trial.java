package lobula.analysis.tuning;

/**
 * One showing of a stimulus, from frame {@code first} up to {@code end}, counted from 0 at the
 * start of the recording.
 *
 * @param row where it was read, for messages, such as "line 5"
 * @param stated its direction as the lab wrote it
 * @param direction in degrees counterclockwise from rightward; NaN for a blank
 * @param condition what else tells its stimulus from others, such as "contrast 0.5"; empty if
 *     nothing does
 */
public record Trial(
    String row, int first, int end, String stated, double direction, String condition) {
  boolean blank() {
    return Double.isNaN(direction);
  }
}
