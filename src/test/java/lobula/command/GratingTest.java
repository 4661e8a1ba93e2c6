package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GratingTest {
  private static float[] frame(String options, int t) {
    return Run.of("grating", options).plane("intensity", t);
  }

  @Test
  void aSineFollowsItsFormulaAtAnyLength() {
    Run run =
        Run.of(
            "grating",
            "width=21 height=11 frames=90000000 direction=30 wavelength=2deg pixels_per_degree=5"
                + " speed=20deg/s contrast=0.3 mean=7");
    assertEquals("deg", run.numbers().getCalibration().getUnit());
    assertEquals(0.01, run.numbers().getCalibration().frameInterval);
    float[] plane = run.plane("intensity", 80_000_003);
    double along = 4 * Math.cos(Math.PI / 6) + 3 * Math.sin(Math.PI / 6);
    assertEquals(
        7 * (1 + 0.3 * Math.sin(2 * Math.PI * (along - 3) / 10)), plane[2 * 21 + 14], 1e-5);
  }

  @Test
  void aSquareWaveMovesByLessThanAPixel() {
    assertArrayEquals(
        new float[] {0, 0, 0, 0, 2, 2, 2, 2},
        frame("width=8 height=1 waveform=square wavelength=8 contrast=1 speed=0.25", 0),
        1e-6f);
    assertArrayEquals(
        new float[] {0.5f, 0, 0, 0, 1.5f, 2, 2, 2},
        frame("width=8 height=1 waveform=square wavelength=8 contrast=1 speed=0.25", 1),
        1e-6f);
  }

  @Test
  void flickerAndBarsReverse() {
    String bar =
        "width=6 height=1 pattern=bar bar_width=3 modulation=abrupt temporal_frequency=10Hz"
            + " contrast=1";
    assertArrayEquals(new float[] {1, 1.5f, 2, 2, 1.5f, 1}, frame(bar, 4));
    assertArrayEquals(new float[] {1, 0.5f, 0, 0, 0.5f, 1}, frame(bar, 5));
    assertArrayEquals(
        new float[] {1.5f, 1.5f},
        frame("width=2 height=1 pattern=field-flicker temporal_frequency=1Hz", 25));
    assertArrayEquals(
        new float[] {1, 1.5f, 1, 0.5f, 1},
        frame("width=5 height=1 pattern=counterphase wavelength=4 temporal_frequency=1Hz", 75),
        1e-6f);
  }

  @Test
  void edgesLeaveLightOrDarkBehind() {
    assertArrayEquals(
        new float[] {2, 2, 1, 0},
        frame("width=4 height=1 pattern=on-edge speed=0.5 contrast=1", 5));
    assertArrayEquals(
        new float[] {2, 2, 2, 0},
        frame("width=1 height=4 pattern=off-edge direction=90 contrast=1", 1),
        1e-6f);
  }

  @Test
  void interleavedRowsMoveOppositely() {
    String options = "width=16 height=4 pattern=interleaved row_height=2 wavelength=16";
    float[] first = frame(options, 0);
    float[] later = frame(options, 3);
    assertEquals(first[16 + 5], later[16 + 8], 1e-6);
    assertEquals(first[32 + 5], later[32 + 2], 1e-6);
  }

  @Test
  void outsideTheApertureIsTheMean() {
    assertEquals(
        4,
        Numbers.finite(frame("width=32 height=1 aperture=slit phase=90", 0))
            .filter(value -> value != 1)
            .count());
    float[] round =
        frame(
            "width=40 height=40 pattern=field-flicker modulation=abrupt contrast=1 aperture=round"
                + " aperture_size=20",
            0);
    assertEquals(Math.PI * 100, Numbers.finite(round).map(value -> value - 1).sum(), 2);
  }

  @Test
  void aSequenceIsStillNullStillPreferred() {
    ImagePlus movie =
        Run.of("grating", "width=64 height=8 frames=400 sequence=still-null-still-preferred")
            .numbers();
    Run run = Run.of("direction-map", movie, "window=100frames");
    double[] strength = run.column("strength");
    assertEquals(0, strength[0]);
    assertTrue(strength[2] < 0.05 * strength[3]);
    Numbers.assertAngle(180, run.column("direction")[1], 1);
    Numbers.assertAngle(0, run.column("direction")[3], 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 500})
  void photonNoiseIsPoissonAndSeeded(int photons) {
    String options = "contrast=0 mean=3 photons=" + photons;
    float[] plane = frame(options, 5);
    assertEquals(3, Numbers.mean(plane), 0.03);
    assertEquals(
        9.0 / photons,
        Numbers.finite(plane).map(value -> (value - 3) * (value - 3)).average().orElseThrow(),
        0.03 * 9 / photons);
    assertArrayEquals(plane, frame(options, 5));
    assertFalse(Arrays.equals(plane, frame(options, 6)));
    assertFalse(Arrays.equals(plane, frame(options + " seed=2", 5)));
  }

  @Test
  void refusesContradictionsAndWarnsOfAliasing() {
    Run.assertRefused("only one", "grating", null, "speed=1 temporal_frequency=2Hz");
    Run.assertRefused("from 1 to 16384", "grating", null, "width=1000000");
    assertTrue(Run.of("grating", "speed=20").noted("half a wavelength"));
  }
}
