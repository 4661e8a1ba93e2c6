package lobula.io.format;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.io.file.FileNames;
import lobula.io.file.UnsupportedFile;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.settings.Reading;

/**
 * Opens microscope makers' files through Fiji's Bio-Formats plugin. It is no dependency, so it is
 * called by name.
 */
final class BioFormats {
  /** Its importer starts from the user's last choices, so each that changes the image is set. */
  private static final List<String> ON = List.of("Virtual", "Quiet", "Windowless", "OpenAllSeries");

  private static final List<String> OFF =
      List.of(
          "Autoscale",
          "Concatenate",
          "Crop",
          "GroupFiles",
          "ShowMetadata",
          "ShowOMEXML",
          "ShowROIs",
          "SpecifyRanges",
          "SplitChannels",
          "SplitFocalPlanes",
          "SplitTimepoints",
          "StitchTiles",
          "SwapDimensions");

  private BioFormats() {}

  static ImagePlus open(Path file, Reading reading) throws IOException {
    ImagePlus[] all = series(file);
    Runnable close = () -> Arrays.stream(all).forEach(ImagePlus::close);
    try {
      List<Integer> movies =
          IntStream.rangeClosed(1, all.length)
              .filter(i -> all[i - 1].getStackSize() > all[i - 1].getNChannels())
              .boxed()
              .toList();
      int chosen = reading.choose(all.length, movies.isEmpty() ? 0 : movies.get(0) - 1);
      ImagePlus own = all[chosen];
      ImageStack stack = own.getStack();
      ImagePlus image =
          new ImagePlus(
              "",
              new LazyStack(
                      own.getWidth(),
                      own.getHeight(),
                      stack.getSize(),
                      own.getBitDepth(),
                      n -> stack.getProcessor(n + 1),
                      n -> null,
                      close)
                  .inOrder());
      image.setDimensions(own.getNChannels(), own.getNSlices(), own.getNFrames());
      image.setCalibration(own.getCalibration());
      return new Origin(List.of(file), chosen + 1, movies, false, null).attachTo(image);
    } catch (RuntimeException e) {
      close.run();
      throw e;
    }
  }

  private static ImagePlus[] series(Path file) throws IOException {
    try {
      Class<?> type = IJ.getClassLoader().loadClass("loci.plugins.in.ImporterOptions");
      Object options = type.getConstructor().newInstance();
      for (String name : Stream.concat(ON.stream(), OFF.stream()).toList()) {
        type.getMethod("set" + name, boolean.class).invoke(options, ON.contains(name));
      }
      type.getMethod("setLocation", String.class).invoke(options, "Local machine");
      type.getMethod("setStackFormat", String.class).invoke(options, "Hyperstack");
      type.getMethod("setStackOrder", String.class).invoke(options, "XYCZT");
      type.getMethod("setId", String.class).invoke(options, file.toAbsolutePath().toString());
      if (IJ.getClassLoader()
                  .loadClass("loci.plugins.BF")
                  .getMethod("openImagePlus", type)
                  .invoke(null, options)
              instanceof ImagePlus[] all
          && all.length > 0) {
        return all;
      }
      throw new IOException("Bio-Formats finds no image in it");
    } catch (ClassNotFoundException absent) {
      throw new UnsupportedFile(
          "the "
              + FileNames.extension(file).toUpperCase(Locale.ROOT)
              + " format needs Bio-Formats, which Fiji has",
          "Run Batch in Fiji, or open it there with Bio-Formats and save it as OME-TIFF.");
    } catch (InvocationTargetException e) {
      throw new UnsupportedFile(
          "Bio-Formats says: " + e.getCause(),
          "Update Fiji, or export it as OME-TIFF from the microscope's software.");
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new UnsupportedFile("this version of Bio-Formats cannot be called (" + e + ")");
    }
  }
}
