package lobula.analysis.registration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import lobula.movie.PixelArray;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;

class BinningTest {
  private static final int WIDTH = 11;
  private static final int HEIGHT = 7;

  /** The mean of x + 100 y over a square is its value at the square's middle. */
  private static void assertRamp(Plane plane, int bin) {
    assertEquals(List.of(WIDTH / bin, HEIGHT / bin), List.of(plane.width(), plane.height()));
    for (int i = 0; i < plane.pixels().length; i++) {
      int corner = bin * (i % plane.width() + 100 * (i / plane.width()));
      assertEquals(corner + 101 * (bin - 1) / 2.0, plane.pixels()[i], 1e-3);
    }
  }

  @Test
  void oneReadingGivesEverySizeOfSquare() {
    short[] ramp = new short[WIDTH * HEIGHT];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = (short) (i % WIDTH + 100 * (i / WIDTH));
    }
    PixelArray frame = PixelArray.ofAny(ArrayImgs.unsignedShorts(ramp, WIDTH, HEIGHT));
    List<Plane> planes = Binning.mended(frame, WIDTH, HEIGHT, 1, 2, 3, 4, 5);
    for (int bin = 1; bin <= 5; bin++) {
      assertRamp(planes.get(bin - 1), bin);
    }
  }

  @Test
  void aDeadPixelIsMendedOnlyOnRequest() {
    float[] ramp = new float[WIDTH * HEIGHT];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i == WIDTH + 1 ? Float.NaN : (float) (i % WIDTH + 100 * (i / WIDTH));
    }
    assertRamp(Binning.mended(PixelArray.of(ramp), WIDTH, HEIGHT, 2).get(0), 2);
    float[] plain = Binning.of(PixelArray.of(ramp), WIDTH, HEIGHT, 2).pixels();
    assertArrayEquals(new float[] {Float.NaN, 52.5f}, Arrays.copyOf(plain, 2));
  }
}
