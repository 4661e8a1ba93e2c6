package lobula.movie;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.nio.FloatBufferAccess;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlicesTest {
  private static final long[] SIZE = {37, 23, 5};

  static Stream<RandomAccessibleInterval<? extends RealType<?>>> images() {
    Img<UnsignedShortType> array = filled(ArrayImgs.unsignedShorts(SIZE));
    return Stream.of(
        array,
        filled(ArrayImgs.shorts(SIZE)),
        filled(ArrayImgs.doubles(SIZE)),
        filled(ArrayImgs.floats(new FloatBufferAccess(64 * 64 * 200), 64, 64, 200)),
        filled(ArrayImgs.unsigned12Bits(SIZE)),
        filled(ArrayImgs.bits(SIZE)),
        filled(PlanarImgs.unsignedBytes(SIZE)),
        filled(new CellImgFactory<>(new FloatType(), 8, 8, 2).create(SIZE)),
        Views.translate(array, -4, 9, 100),
        Views.permute(array, 0, 2),
        Views.invertAxis(array, 1),
        Views.subsample(array, 2, 3, 1),
        Views.stack(Views.hyperSlice(array, 2, 3), Views.hyperSlice(array, 2, 1)),
        Views.interval(
            Views.extendMirrorSingle(array), new long[] {-5, 3, 1}, new long[] {50, 9, 3}),
        Converters.convert(
            (RandomAccessibleInterval<UnsignedShortType>) array,
            (from, to) -> to.setReal(from.getRealDouble() / -3),
            new FloatType()));
  }

  private static <T extends RealType<T>> Img<T> filled(Img<T> image) {
    Random random = new Random(1);
    image.forEach(
        pixel -> pixel.setReal(Math.min(pixel.getMaxValue(), 60_000) * random.nextDouble()));
    return image;
  }

  @ParameterizedTest
  @MethodSource("images")
  void everyKindOfImageGivesItsOwnPixels(RandomAccessibleInterval<? extends RealType<?>> image) {
    Movie movie = Movie.of(image);
    IntStream.range(0, movie.frames())
        .parallel()
        .forEach(
            t -> {
              float[] plane = movie.plane(t);
              for (int i = 0; i < plane.length; i++) {
                assertEquals(
                    image
                        .getAt(
                            image.min(0) + i % movie.width(),
                            image.min(1) + i / movie.width(),
                            image.min(2) + t)
                        .getRealFloat(),
                    plane[i]);
              }
            });
  }
}
