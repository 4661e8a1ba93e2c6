package lobula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.run.Catalog;
import lobula.settings.OptionString;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.apache.commons.math3.util.KthSelector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

  /** Every analysis of the catalog has a method of its name. */
  private static Result call(String analysis, Request request) throws ReflectiveOperationException {
    String method =
        Pattern.compile("-(.)")
            .matcher(analysis)
            .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    try {
      return (Result) Request.class.getMethod(method).invoke(request);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  private static void assertSameTables(Run command, Result facade) {
    command
        .outcome()
        .outputs()
        .forEach(
            (name, output) -> {
              if (output instanceof ResultsTable table) {
                Table own = facade.table(name);
                assertEquals(List.of(table.getHeadings()), own.columns(), name);
                assertEquals(table.size(), own.size(), name);
                own.columns().stream()
                    .filter(column -> own.size() > 0)
                    .forEach(
                        column ->
                            assertArrayEquals(
                                table.getColumn(column), own.numbers(column), name + " " + column));
              }
            });
  }

  @ParameterizedTest
  @MethodSource("lobula.run.Catalog#analyses")
  void givesWhatTheCommandGivesAndTakesItsSavedSettings(String analysis, @TempDir Path folder)
      throws ReflectiveOperationException {
    Run plain = Run.of(analysis, STACK, Run.needed(analysis));
    Result result =
        call(analysis, Lobula.on(movie()).with(OptionString.parse(Run.needed(analysis))));
    assertSameMaps(plain, result);
    assertSameTables(plain, result);
    assertEquals(plain.notes(), result.notes());

    Run chosen =
        Run.of(
            analysis,
            STACK,
            Run.needed(analysis)
                + "frame_interval=20ms"
                + (Catalog.byName(analysis).has("roi") ? " roi=4,5,30,20" : ""));
    List<Path> files = chosen.outcome().save(folder, Monitor.SILENT);
    Result again =
        call(analysis, Lobula.on(movie()).with(Lobula.readSettings(files.get(files.size() - 1))));
    assertSameMaps(chosen, again);
    assertSameTables(chosen, again);
    assertEquals(chosen.notes(), again.notes());
    assertEquals(chosen.outcome().record().settings(), again.settings().asMap());
  }

  @ParameterizedTest
  @MethodSource("lobula.run.Catalog#analyses")
  void reportsRisingProgressAndCanBeCancelled(String analysis) throws ReflectiveOperationException {
    List<Double> shares = new ArrayList<>();
    // Keeping part of the mean reads the movie twice.
    Request request =
        Lobula.on(movie())
            .with(
                Catalog.byName(analysis).has("mean_retained")
                    ? Settings.DEFAULTS.with("mean_retained", 0.5)
                    : OptionString.parse(Run.needed(analysis)))
            .onProgress(shares::add);
    call(analysis, request).close();
    assertEquals(shares.stream().sorted().toList(), shares);
    assertEquals(List.of(0.0, 1.0), List.of(shares.get(0), shares.get(shares.size() - 1)));
    shares.clear();
    assertThrows(
        CancellationException.class,
        () -> call(analysis, request.cancelWhen(() -> !shares.isEmpty())));
    assertEquals(1, shares.size());
  }

  @Test
  void mapsAndMasksHaveTheMoviesCoordinates() {
    RandomAccessibleInterval<BitType> mask = Views.translate(ArrayImgs.bits(40, 30), 5, -3);
    Views.interval(mask, Intervals.createMinSize(5 + 4, -3 + 6, 20, 10)).forEach(BitType::setOne);
    Result result = Lobula.on(movie()).mask("cell", mask).mask("cell", mask).directionMap();
    assertArrayEquals(new long[] {5, -3}, result.map("strength").minAsLongArray());
    assertEquals(
        Run.of("direction-map", STACK, "roi=4,6,20,10").value("strength"),
        result.table().number("strength", 0));
    assertThrows(UsageException.class, () -> Lobula.directionMap(movie(), result.settings()));
    assertEquals(200, result.table().number("pixels", 0));
    assertEquals(Optional.of("cell (2)"), result.table().text("roi", 1));
    assertEquals(List.of(), result.notes());
    assertArrayEquals(
        new long[] {0, 0},
        Lobula.collatorTraces(movie(), Settings.DEFAULTS).map("upward").minAsLongArray());
  }

  @Test
  void saysWhatIsWrongWithAMask() {
    RandomAccessibleInterval<FloatType> ones = ArrayImgs.floats(40, 30);
    ones.forEach(FloatType::setOne);
    Request request = Lobula.on(movie());
    assertTrue(
        request.mask("m", ones).directionMap().notes().toString().contains("same coordinates"));
    assertTrue(
        request.mask("m", ones).selfMotion().notes().toString().contains("mask has no effect"));
    assertThrows(
        InputException.class, () -> request.mask("m", ArrayImgs.bits(40, 30)).directionMap());
    assertThrows(InputException.class, () -> request.mask("m", movie()).directionMap());
    assertThrows(
        UsageException.class,
        () ->
            request.mask("m", ones).with(Settings.DEFAULTS.with("roi", "1,1,9,9")).directionMap());
    assertThrows(
        UsageException.class,
        () -> request.with(Settings.DEFAULTS.with("roi", "selection")).directionMap());
  }

  @Test
  void readsAnRoiFile(@TempDir Path folder) {
    String file = folder.resolve("oval.roi").toString();
    RoiEncoder.save(new OvalRoi(5, 5, 20, 16), file);
    assertSameTables(
        Run.of("velocity-map", STACK, "roi=[" + file + "]"),
        Lobula.velocityMap(movie(), Settings.DEFAULTS.with("roi", file)));
  }

  @Test
  void notesAnOptionWithoutEffectAndStillTakesTheReleasedOnes() {
    assertEquals(
        List.of(
            "tau2 has no effect on a nondirectional unit, but for the time that it gets to"
                + " settle."),
        Lobula.speedMap(movie(), Settings.DEFAULTS.with("tau2", "3frames")).notes());
    assertEquals(
        List.of(), Lobula.collatorMap(movie(), Settings.DEFAULTS.with("matrix", "sector")).notes());
    assertEquals(
        List.of(), Lobula.directionMap(movie(), Settings.DEFAULTS.with("grid", "auto")).notes());
    assertThrows(
        UsageException.class,
        () -> Lobula.directionMap(movie(), Settings.DEFAULTS.with("grid", 4)));
  }

  @Test
  void aClosedResultKeepsWhatWasTaken() {
    Result result = Lobula.powerSpectrum(movie(), Settings.DEFAULTS.with("full_stack", "yes"));
    assertEquals(List.of("table", "histogram", "spectrum"), result.tables());
    assertEquals(List.of("spectrum_image", "stack"), result.parts());
    Result stack = result.part("stack");
    assertEquals(21, stack.count());
    RandomAccessibleInterval<FloatType> taken = stack.map("power", 3);
    float value = taken.getAt(20, 10).get();
    result.close();
    assertTrue(value > 0 && value == taken.getAt(20, 10).get());
    assertEquals(21, result.table("spectrum").size());
    assertThrows(IllegalStateException.class, () -> result.map("power"));
    assertThrows(IllegalStateException.class, () -> stack.map("power"));
    assertThrows(UsageException.class, () -> result.table("vectors"));
  }

  @Test
  void runsWithoutImageJAndSciJava() throws ReflectiveOperationException, IOException {
    URL[] path =
        Stream.of(Lobula.class, WithoutImageJ.class, ArrayImgs.class, KthSelector.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      assertThrows(ClassNotFoundException.class, () -> loader.loadClass(ImagePlus.class.getName()));
      assertEquals(
          90,
          ((DoubleSupplier)
                  loader.loadClass(WithoutImageJ.class.getName()).getConstructor().newInstance())
              .getAsDouble(),
          0.1);
    }
  }

  /** The heading of stripes that move up. */
  public static final class WithoutImageJ implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      float[] pixels = new float[32 * 32 * 20];
      for (int i = 0; i < pixels.length; i++) {
        int phase = i / 32 % 32 + i / (32 * 32);
        pixels[i] = (float) (2 + Math.sin(phase * Math.PI / 8));
      }
      return Lobula.directionMap(
              ArrayImgs.floats(pixels, 32, 32, 20), Settings.DEFAULTS.with("roi", "4,4,20,20"))
          .table()
          .number("direction", 0);
    }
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
