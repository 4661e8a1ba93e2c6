package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.movie.LobulaException;
import lobula.run.Catalog;
import lobula.run.Draft;
import lobula.run.Outcome;
import lobula.settings.OptionString;
import org.jspecify.annotations.Nullable;

/** Runs a command as a macro would, and reads its outputs. */
public final class Run {
  /**
   * Whether pictures wait until a test reads them. The slow profile draws them all, to show that
   * every scene can be drawn, and so do the benchmarks, which time them.
   */
  private static final boolean LAZY = Boolean.getBoolean("lobula.lazyPictures");

  private final List<String> notes;
  private final Outcome first;
  private @Nullable Draft undrawn;
  private Outcome outcome;

  private Run(Draft draft, boolean lazy, List<String> notes) {
    this.notes = notes;
    undrawn = lazy ? draft : null;
    first = (lazy ? draft.bare() : draft.drawn()).get();
    outcome = first;
  }

  public static Run of(String command, String options) {
    return of(command, null, options);
  }

  public static Run of(String command, ImagePlus image, String options) {
    List<String> notes = new ArrayList<>();
    return new Run(
        Catalog.byName(command).draft(OptionString.parse(options), image, monitor(notes)),
        // An overlay is read from the movie, and not from the run.
        LAZY && !options.contains("overlay"),
        notes);
  }

  /** What it gave without being asked for pictures. */
  public Outcome first() {
    return first;
  }

  /** With its pictures. */
  public synchronized Outcome outcome() {
    if (undrawn != null) {
      outcome = undrawn.drawn().get();
      undrawn = null;
    }
    return outcome;
  }

  public List<String> notes() {
    return notes;
  }

  private Object output(String name) {
    return (first.outputs().containsKey(name) ? first : outcome()).outputs().get(name);
  }

  /** The options without which an analysis cannot run. They fit any movie of 40 frames or more. */
  public static String needed(String command) {
    return command.equals("direction-tuning")
        ? "directions=4 duration=2frames gap=2frames repeats=2 baseline=2frames "
        : "";
  }

  public static Monitor monitor(List<String> notes) {
    return Monitor.of(share -> {}, notes::add);
  }

  /** Asserts that the run is refused with a message that holds {@code words}. */
  public static void assertRefused(String words, String command, ImagePlus image, String options) {
    String message =
        assertThrows(LobulaException.class, () -> of(command, image, options)).getMessage();
    assertTrue(message.contains(words), message);
  }

  public ImagePlus image(String output) {
    return (ImagePlus) output(output);
  }

  public ImagePlus numbers() {
    return image("numbers");
  }

  public ResultsTable table(String output) {
    return (ResultsTable) output(output);
  }

  public ResultsTable table() {
    return table("table");
  }

  /** From the first row of the table. */
  public double value(String column) {
    return table().getValue(column, 0);
  }

  public double[] column(String column) {
    return table().getColumn(column);
  }

  public float[] plane(String channel) {
    return plane(channel, 0);
  }

  /** Found by its label. */
  public float[] plane(String channel, int time) {
    ImageStack stack = numbers().getStack();
    int channels = numbers().getNChannels();
    int index =
        IntStream.rangeClosed(1, channels)
            .filter(c -> channel.equals(stack.getSliceLabel(c)))
            .findFirst()
            .orElseThrow();
    return (float[]) stack.getPixels(time * channels + index);
  }

  public double at(String channel, int x, int y) {
    return plane(channel)[y * numbers().getWidth() + x];
  }

  public double center(String channel) {
    return at(channel, numbers().getWidth() / 2, numbers().getHeight() / 2);
  }

  public boolean noted(String words) {
    return notes.stream().anyMatch(note -> note.contains(words));
  }
}
