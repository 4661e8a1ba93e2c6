package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.movie.Settings;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.DryRun;
import lobula.testing.Beating;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How maps are drawn: on the movie, on fixed scales, and with their settings. */
class ViewTest {
  @TempDir Path folder;

  @BeforeEach
  void needsFonts() {
    Needs.fonts();
  }

  /** Rightward for eight steps, and then upward. */
  private static ImagePlus turning() {
    DoubleBinaryOperator waves = Movies.waves(1);
    return Movies.of(
        64, 64, 16, (x, y, t) -> waves.applyAsDouble(x - Math.min(t, 7), y + Math.max(0, t - 7)));
  }

  private static ImagePlus flowing(double speed) {
    return Movies.of(64, 64, 8, Movies.drift(Movies.waves(1), speed, 0));
  }

  /** The first stroke of the first shape at a position, as dx and dy on the screen. */
  private static double[] stroke(ImagePlus movie, Predicate<Roi> at) {
    PathIterator path =
        Stream.of(movie.getOverlay().toArray())
            .filter(at)
            .filter(ShapeRoi.class::isInstance)
            .map(roi -> ((ShapeRoi) roi).getShape())
            .findFirst()
            .orElseThrow()
            .getPathIterator(null);
    double[] from = new double[6];
    double[] to = new double[6];
    path.currentSegment(from);
    path.next();
    path.currentSegment(to);
    return new double[] {to[0] - from[0], to[1] - from[1]};
  }

  private static double heading(double[] stroke) {
    return Math.toDegrees(Math.atan2(-stroke[1], stroke[0]));
  }

  @Test
  void arrowsFollowTheFrameAndSpareThePixelsAndTheUsersOverlay() {
    ImagePlus movie = turning();
    Run.of("velocity-map", movie, "");
    assertNull(movie.getOverlay());
    Roi own = new Roi(1, 1, 4, 4);
    movie.setOverlay(new Overlay(own));
    Run.of("velocity-map", movie, "overlay=yes window=8frames");
    Numbers.assertAngle(0, heading(stroke(movie, roi -> roi.getPosition() == 8)), 5);
    Numbers.assertAngle(90, heading(stroke(movie, roi -> roi.getPosition() == 9)), 5);
    assertTrue(
        Arrays.deepEquals(turning().getStack().getImageArray(), movie.getStack().getImageArray()));
    Path file = folder.resolve("a.tif");
    new FileSaver(movie).saveAsTiff(file.toString());
    ImagePlus reopened = new Opener().openImage(file.toString());
    Numbers.assertAngle(90, heading(stroke(reopened, roi -> roi.getPosition() == 9)), 5);
    Run.of("velocity-map", reopened, "overlay=yes marks=none");
    assertEquals(
        List.of(own.getBounds()),
        Stream.of(reopened.getOverlay().toArray()).map(Roi::getBounds).toList());
  }

  @Test
  void arrowsLieInTheirOwnSliceAndStretch() {
    DoubleBinaryOperator waves = Movies.waves(1);
    ImagePlus movie =
        Movies.of(48, 48, 48, (x, y, n) -> waves.applyAsDouble(x + Math.floorDiv(n, 4), y));
    movie.setDimensions(2, 2, 12);
    Run.of("velocity-map", movie, "overlay=yes channel=1 slice=2 first_frame=5");
    List<Roi> rois = List.of(movie.getOverlay().toArray());
    assertTrue(rois.stream().allMatch(roi -> roi.getZPosition() == 2 && roi.getCPosition() == 0));
    assertEquals(
        List.of(5, 6, 7, 8, 9, 10, 11, 12),
        rois.stream().map(Roi::getTPosition).filter(t -> t > 0).distinct().toList());
  }

  @Test
  void onTallPixelsArrowsPointWhereTheTextureGoes() {
    ImagePlus movie = Movies.of(64, 64, 8, Movies.drift(Movies.waves(1), 1, 45));
    movie.getCalibration().pixelHeight = 2;
    Run.of("velocity-map", movie, "overlay=yes");
    Numbers.assertAngle(45, heading(stroke(movie, roi -> true)), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"color_max=1", "arrow_scale=1px/frame"})
  void onAFixedScaleTwiceTheSpeedIsTwiceTheArrow(String scale) {
    double[] lengths =
        DoubleStream.of(1, 2)
            .map(
                speed -> {
                  ImagePlus movie = flowing(speed);
                  Run.of("velocity-map", movie, "overlay=yes " + scale);
                  return stroke(movie, roi -> true)[0];
                })
            .toArray();
    assertEquals(2, lengths[1] / lengths[0], 0.05);
  }

  @Test
  void aColorMaximumMayHaveAUnit() {
    CompositeImage numbers =
        (CompositeImage)
            Run.of(
                    "velocity-map",
                    flowing(1),
                    "pixel_size=2um frame_interval=20fps color_max=0.1mm/s")
                .numbers();
    assertEquals(100, numbers.getChannelLut(3).max, 1e-9);
    assertEquals(40, numbers.getStack().getProcessor(3).getf(32, 32), 0.5);
    Run.assertRefused(
        "above color_min", "power-spectrum", turning(), "color_min=0.3 color_max=0.2");
  }

  @Test
  void frequenciesTintOnlyWhatBeats() {
    ImagePlus movie =
        Beating.film(128, 100, 5, (x, y, t) -> 100 + (x < 0 ? 30 * Math.sin(t + y) : 0));
    Run.of("power-spectrum", movie, "overlay=yes");
    BufferedImage shown = movie.flatten().getBufferedImage();
    assertTrue(movie.getOverlay().get(0) instanceof ImageRoi);
    assertFalse(isGray(shown.getRGB(10, 10)));
    assertTrue(isGray(shown.getRGB(50, 10)));
  }

  private static boolean isGray(int rgb) {
    return (rgb & 0xffffff) == 0x010101 * (rgb & 0xff);
  }

  @Test
  void theSpecimenShowsWhereNothingMoves() {
    DoubleBinaryOperator waves = Movies.waves(1);
    ImagePlus movie = Movies.of(96, 96, 8, (x, y, t) -> waves.applyAsDouble(x < 48 ? x - t : x, y));
    ToLongFunction<String> shades =
        options -> {
          ImageProcessor picture =
              Run.of("velocity-map", movie, options).image("picture").getProcessor();
          return IntStream.range(100, 400).map(y -> picture.get(500, y) & 0xff).distinct().count();
        };
    assertTrue(shades.applyAsLong("specimen=yes") > 30 && shades.applyAsLong("") < 15);
  }

  @Test
  void streamlinesCircleAVortex() {
    ImagePlus movie = Movies.of(96, 96, 8, Movies.spiral(Movies.waves(1), 0.02, 0, 47.5, 47.5));
    Run.of("velocity-map", movie, "overlay=yes marks=streamlines");
    ShapeRoi lines = (ShapeRoi) movie.getOverlay().get(0);
    double[] point = new double[6];
    double start = 0;
    int points = 0;
    for (PathIterator path = lines.getShape().getPathIterator(null);
        !path.isDone();
        path.next(), points++) {
      boolean first = path.currentSegment(point) == PathIterator.SEG_MOVETO;
      double radius =
          Math.hypot(lines.getXBase() + point[0] - 48, lines.getYBase() + point[1] - 48);
      start = first ? radius : start;
      // An arrowhead is 3 px across.
      assertEquals(start, radius, 3);
    }
    assertTrue(points > 500);
  }

  @Test
  void noAnswerHasAColorThatNoValueHas() {
    DoubleBinaryOperator waves = Movies.waves(1);
    CompositeImage numbers =
        (CompositeImage)
            Run.of(
                    "velocity-map",
                    Movies.of(
                        96,
                        48,
                        8,
                        (x, y, t) -> x < 20 ? Double.NaN : waves.applyAsDouble(x + t, y)),
                    "color_max=0.5")
                .numbers();
    for (int channel = 1; channel <= 4; channel++) {
      numbers.setC(channel);
      BufferedImage shown = numbers.getBufferedImage();
      assertEquals(0x8c8c8c, shown.getRGB(2, 24) & 0xffffff);
      assertNotEquals(0x8c8c8c, shown.getRGB(70, 24) & 0xffffff);
    }
  }

  @Test
  void aResultKnowsItsSettingsAndIsNoRecording() {
    Run run = Run.of("velocity-map", turning(), "pool=4 window=4frames");
    run.outcome().save(folder, Monitor.SILENT);
    ImagePlus saved = new Opener().openImage(folder.resolve("movie_velocity-map.tif").toString());
    assertEquals("4", saved.getStringProperty("pool"));
    assertEquals("movie.tif", run.image("picture").getStringProperty("lobula_source"));
    assertTrue(Run.of("velocity-map", saved, "").noted("not a recording"));
    for (ImagePlus movie :
        List.of(
            Run.of("grating", "width=32 height=32 frames=8").numbers(),
            Run.of("sampling-units", turning(), "").numbers())) {
      assertFalse(Run.of("velocity-map", movie, "").noted("not a recording"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"40fps", "40Hz", "40 frames/s", "0.04kHz", "25ms"})
  void aRateIsAFrameInterval(String interval) {
    assertEquals(
        0.025,
        Run.of("grating", "width=8 height=8 frames=2 frame_interval=[" + interval + "]")
            .numbers()
            .getCalibration()
            .frameInterval,
        1e-12);
  }

  @Test
  void commandsWithoutPresetsNeverMentionThem() {
    for (Declaration command : Catalog.all()) {
      command.options().stream()
          .filter(unused -> !command.has("preset"))
          .forEach(
              option ->
                  assertFalse(
                      option.fullHelp().matches("(?i).*(preset|egelhaaf|higgins|fly-).*"),
                      command.name() + " " + option.name()));
    }
  }

  @Test
  void aDryRunExplainsAutoAndFindsFaultsWithoutARun() {
    Declaration command = Catalog.byName("direction-map");
    DryRun sound = command.dryRun(Settings.DEFAULTS.with("tau", "3frames"), turning());
    assertEquals(
        List.of("3frames", "6frames", "16"),
        Stream.of("tau2", "settle", "last_frame").map(sound.meanings()::get).toList());
    assertTrue(sound.fault().isEmpty());
    assertTrue(
        command
            .dryRun(Settings.DEFAULTS.with("tau", "3"), turning())
            .fault()
            .orElseThrow()
            .getMessage()
            .startsWith("tau"));
  }
}
