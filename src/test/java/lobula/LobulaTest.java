package lobula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.concurrent.CancellationException;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class LobulaTest {
  private static final ImagePlus STACK =
      Movies.of(40, 30, 40, Movies.drift(Movies.waves(1), 0.7, 120));

  private static RandomAccessibleInterval<FloatType> movie() {
    float[] all = new float[40 * 30 * 40];
    for (int t = 0; t < 40; t++) {
      System.arraycopy(STACK.getStack().getPixels(t + 1), 0, all, t * 1200, 1200);
    }
    return Views.translate(ArrayImgs.floats(all, 40, 30, 40), 5, -3, 9);
  }

  private static void assertSameMaps(Run command, Result facade) {
    assertEquals(command.numbers().getNChannels(), facade.channels().size());
    for (String channel : facade.channels()) {
      float[] plane = command.plane(channel, facade.count() - 1);
      int i = 0;
      for (FloatType pixel : Views.flatIterable(facade.map(channel, facade.count() - 1))) {
        assertEquals(plane[i++], pixel.get(), channel);
      }
    }
  }

  @Test
  void findsTheHeadingOfAnyView() {
    Result result = Lobula.directionMap(movie(), Settings.DEFAULTS.with("tau", "3frames"));
    Numbers.assertAngle(120, result.table().number("direction", 0), 10);
    assertSameMaps(Run.of("direction-map", STACK, "tau=3frames"), result);
  }

  @Test
  void hasTheDefaultsOfTheCommands() {
    assertSameMaps(
        Run.of("sampling-units", STACK, ""), Lobula.samplingUnits(movie(), Settings.DEFAULTS));
    assertSameMaps(
        Run.of("detector-responses", STACK, ""),
        Lobula.detectorResponses(movie(), Settings.DEFAULTS));
    assertSameMaps(
        Run.of("collator-traces", STACK, ""), Lobula.collatorTraces(movie(), Settings.DEFAULTS));
    assertSameMaps(
        Run.of("collator-map", STACK, ""), Lobula.collatorMap(movie(), Settings.DEFAULTS));
    assertSameMaps(
        Run.of("velocity-map", STACK, ""), Lobula.velocityMap(movie(), Settings.DEFAULTS));
    assertSameMaps(Run.of("self-motion", STACK, ""), Lobula.selfMotion(movie(), Settings.DEFAULTS));
    assertSameMaps(Run.of("speed-map", STACK, ""), Lobula.speedMap(movie(), Settings.DEFAULTS));
    assertSameMaps(
        Run.of("power-spectrum", STACK, ""), Lobula.powerSpectrum(movie(), Settings.DEFAULTS));
  }

  @Test
  void refusesAMisspeltOption() {
    assertTrue(
        assertThrows(
                UsageException.class,
                () -> Lobula.directionMap(movie(), Settings.DEFAULTS.with("tua", "3frames")))
            .getMessage()
            .contains("tua"));
  }

  @Test
  void refusesAStillImage() {
    assertThrows(
        InputException.class, () -> Lobula.directionMap(ArrayImgs.floats(9, 9), Settings.DEFAULTS));
  }

  @Test
  void stopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class, () -> Lobula.directionMap(movie(), Settings.DEFAULTS));
    assertTrue(Thread.interrupted());
  }
}
