package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.image.Calibrations;
import lobula.io.image.Stacks;
import lobula.movie.Axes;
import lobula.movie.Calibration;
import lobula.movie.LobulaException;
import lobula.movie.Movie;
import lobula.movie.Units;
import lobula.settings.OptionString;
import lobula.settings.Reading;

/** A file opened as the shell opens it. Each of its planes is one number that tells its place. */
public record Coded(ImagePlus image, List<String> notes) {
  public static int code(int channel, int slice, int frame) {
    return 100 * frame + 10 * slice + channel + 1;
  }

  public static ImageStack planes(int... codes) {
    return Movies.of(12, 8, codes.length, (x, y, n) -> codes[n]).getStack();
  }

  /** {@code order} names the axes from the slowest, such as TZC. */
  public static int[] codes(String order, int channels, int slices, int frames) {
    Map<Character, Integer> sizes = Map.of('C', channels, 'Z', slices, 'T', frames);
    return IntStream.range(0, channels * slices * frames)
        .map(
            n -> {
              int[] at = new int[3];
              int rest = n;
              for (int i = order.length() - 1; i >= 0; i--) {
                at["CZT".indexOf(order.charAt(i))] = rest % sizes.get(order.charAt(i));
                rest /= sizes.get(order.charAt(i));
              }
              return code(at[0], at[1], at[2]);
            })
        .toArray();
  }

  public static Coded open(Path path) {
    return open(path, "");
  }

  public static Coded open(Path path, String options) {
    List<String> notes = new ArrayList<>();
    return new Coded(
        MovieFiles.open(path, Reading.of(OptionString.parse(options)), Run.monitor(notes)), notes);
  }

  public Coded assertHolds(int channels, int slices, int frames) {
    return assertHolds(channels, slices, frames, 0);
  }

  /** {@code offset} is added to every code, to tell series apart. */
  public Coded assertHolds(int channels, int slices, int frames, int offset) {
    assertEquals(Axes.of(channels, slices, frames), Stacks.axes(image), notes.toString());
    for (int c = 0; c < channels; c++) {
      for (int z = 0; z < slices; z++) {
        Movie movie = Stacks.movie(image, c + 1, z + 1, Monitor.SILENT);
        for (int t = 0; t < frames; t++) {
          assertEquals(offset + code(c, z, t), movie.plane(t)[0], 0.01);
        }
      }
    }
    return this;
  }

  /** In micrometers and seconds; 0 for none. */
  public Coded assertCalibrated(double pixel, double interval) {
    Calibration calibration = Calibrations.of(image);
    double micrometers = 1e6 * Units.meters(calibration.unit()) * calibration.pixelWidth();
    assertEquals(pixel, micrometers > 0 ? micrometers : 0, 1e-6);
    assertEquals(interval, calibration.frameInterval() > 0 ? calibration.frameInterval() : 0, 1e-6);
    return this;
  }

  public Coded assertNoted(String words) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes.toString());
    return this;
  }

  public void assertQuiet() {
    assertEquals(List.of(), notes);
  }

  public static void assertRefused(Path path, String options, String words) {
    String message = assertThrows(LobulaException.class, () -> open(path, options)).getMessage();
    assertTrue(message.contains(words) && !message.contains("damaged"), message);
  }
}
