package lobula.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import lobula.io.MovieFiles;

/** Movies with known motion, made without Lobula's generators. */
public final class Movies {
  private Movies() {}

  public interface Scene {
    double at(double x, double y, int t);
  }

  /** A 32-bit stack with time stored as slices. */
  public static ImagePlus of(int width, int height, int frames, Scene scene) {
    ImageStack stack = new ImageStack(width, height);
    for (int t = 0; t < frames; t++) {
      float[] plane = new float[width * height];
      for (int i = 0; i < plane.length; i++) {
        int row = i / width;
        plane[i] = (float) scene.at(i % width, row, t);
      }
      stack.addSlice(null, plane);
    }
    return new ImagePlus("movie.tif", stack);
  }

  /** A smooth texture with no preferred orientation, of mean 100: plane waves of 7 to 25 px. */
  public static DoubleBinaryOperator waves(long seed) {
    Random random = new Random(seed);
    double[][] waves = new double[24][];
    for (int i = 0; i < waves.length; i++) {
      double k = 0.25 + 0.65 * ((i / 2 * 5) % 12) / 11;
      int pair = i / 2;
      double angle = Math.PI * (pair / 24.0 + i % 2 / 2.0);
      waves[i] =
          new double[] {
            k * Math.cos(angle), k * Math.sin(angle), 2 * Math.PI * random.nextDouble()
          };
    }
    return (x, y) -> {
      double sum = 100;
      for (double[] wave : waves) {
        sum += 4 * Math.sin(wave[0] * x + wave[1] * y + wave[2]);
      }
      return sum;
    };
  }

  /** A photograph, with the origin at its center, interpolated by ImageJ. */
  public static DoubleBinaryOperator photo(String name) {
    ImageProcessor photo =
        new Opener()
            .openImage(Needs.data("textures/" + name + ".png").toString())
            .getProcessor()
            .convertToFloat();
    return (x, y) ->
        photo.getBicubicInterpolatedPixel(
            x + photo.getWidth() / 2.0, y + photo.getHeight() / 2.0, photo);
  }

  /** The texture moving at a speed in px/frame, in degrees counterclockwise from rightward. */
  public static Scene drift(DoubleBinaryOperator texture, double speed, double degrees) {
    double vx = speed * Math.cos(Math.toRadians(degrees));
    double vy = -speed * Math.sin(Math.toRadians(degrees));
    return (x, y, t) -> texture.applyAsDouble(x - 64 - vx * t, y - 64 - vy * t);
  }

  /** The texture turning counterclockwise, in radians per frame, and growing about a center. */
  public static Scene spiral(
      DoubleBinaryOperator texture,
      double rotation,
      double expansion,
      double centerX,
      double centerY) {
    return (x, y, t) -> {
      double cos = Math.cos(rotation * t) * Math.exp(-expansion * t);
      double sin = Math.sin(rotation * t) * Math.exp(-expansion * t);
      return texture.applyAsDouble(
          cos * (x - centerX) - sin * (y - centerY), sin * (x - centerX) + cos * (y - centerY));
    };
  }

  /** Photon counts, at so many photons for each unit of the scene's intensity. */
  public static Scene counted(Scene scene, double photonsPerUnit) {
    SplittableRandom random = new SplittableRandom(7);
    return (x, y, t) -> {
      double left = scene.at(x, y, t) * photonsPerUnit - random.nextExponential();
      int count = 0;
      for (; left > 0; count++) {
        left -= random.nextExponential();
      }
      return count;
    };
  }

  public static ImagePlus timed(ImagePlus movie, double seconds) {
    movie.getCalibration().frameInterval = seconds;
    return movie;
  }

  public static ImagePlus open(Path path) {
    return MovieFiles.open(path, Run.monitor(new ArrayList<>()));
  }
}
