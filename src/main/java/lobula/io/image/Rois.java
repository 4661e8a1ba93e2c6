package lobula.io.image;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.Region;
import lobula.movie.Selections;
import lobula.movie.Transect;
import lobula.settings.RoiChoice;
import net.imglib2.util.Intervals;

/** Turns ImageJ's ROIs into regions of an image. */
public final class Rois {

  private Rois() {}

  /** The regions asked for; empty if that is the whole image. */
  public static List<Region> read(RoiChoice choice, ImagePlus image) {
    return choice instanceof RoiChoice.Box box
        ? List.of(box.region(image.getWidth(), image.getHeight()))
        : regions(rois(choice, image), image.getWidth(), image.getHeight());
  }

  /** The same for an analysis that takes lines too. */
  public static Selections withLines(RoiChoice choice, ImagePlus image) {
    return choice instanceof RoiChoice.Box
        ? new Selections(read(choice, image), List.of())
        : split(rois(choice, image), image.getWidth(), image.getHeight());
  }

  public static Selections withLines(RoiChoice.Saved saved, int width, int height) {
    return split(file(FileNames.path(saved.file())), width, height);
  }

  /** The regions that a file's ROIs cover in an image of this size. */
  public static List<Region> read(RoiChoice.Saved saved, int width, int height) {
    return regions(file(FileNames.path(saved.file())), width, height);
  }

  private static List<Roi> rois(RoiChoice choice, ImagePlus image) {
    if (choice instanceof RoiChoice.Saved saved) {
      return file(FileNames.path(saved.file()));
    }
    if (RoiChoice.Named.SELECTION.equals(choice) && image.getRoi() == null) {
      throw new InputException(
          image.getTitle() + " has no selection. Draw one, or do not ask for the selection.");
    }
    return switch ((RoiChoice.Named) choice) {
      case NONE -> List.of();
      case SELECTION -> List.of(image.getRoi());
      case MANAGER -> manager();
    };
  }

  private static Selections split(List<Roi> rois, int width, int height) {
    List<Transect> lines = new ArrayList<>();
    for (Roi roi : rois.stream().filter(Roi::isLine).toList()) {
      FloatPolygon path =
          roi instanceof Line straight ? straight.getFloatPoints() : roi.getFloatPolygon();
      String name = Objects.toString(roi.getName(), "line " + (lines.size() + 1));
      lines.add(
          Transect.within(
              lines.stream().anyMatch(line -> line.name().equals(name))
                  ? name + " (" + (lines.size() + 1) + ")"
                  : name,
              IntStream.range(0, path.npoints)
                  .mapToObj(i -> new Transect.Point(path.xpoints[i], path.ypoints[i]))
                  .toList(),
              Math.max(1, Math.round(roi.getStrokeWidth())),
              width,
              height));
    }
    return new Selections(
        regions(rois.stream().filter(roi -> !roi.isLine()).toList(), width, height), lines);
  }

  private static List<Region> regions(List<Roi> rois, int width, int height) {
    List<Region> regions = new ArrayList<>();
    for (Roi roi : rois) {
      regions.add(
          region(
              roi,
              roi.getName() == null ? "roi " + (regions.size() + 1) : roi.getName(),
              width,
              height));
    }
    return Region.namedApart(regions);
  }

  private static List<Roi> manager() {
    // Only this getter sees the manager of a macro in batch mode.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    if (manager == null || manager.getCount() == 0) {
      throw new InputException(
          "The ROI Manager is empty, or there is no display for it. Add ROIs to it, or name a"
              + " .roi or .zip file.");
    }
    return List.of(manager.getRoisAsArray());
  }

  private static List<Roi> file(Path file) {
    List<Roi> rois = new ArrayList<>();
    try {
      if (FileNames.extension(file).equals("roi")) {
        rois.add(decode(Files.readAllBytes(file), FileNames.name(file)));
      } else {
        try (ZipFile zip = new ZipFile(file.toFile())) {
          for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
            if (name.endsWith(".roi") && !name.startsWith("._")) {
              rois.add(decode(zip.getInputStream(entry).readNBytes(1 << 26), name));
            }
          }
        }
      }
      if (rois.isEmpty()) {
        throw new IOException("it holds none");
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot read ROIs from "
              + file
              + ": "
              + FileNames.reason(e)
              + ". Save them again from ImageJ's ROI Manager.");
    }
    return rois;
  }

  private static Roi decode(byte[] bytes, String name) throws IOException {
    Roi roi;
    try {
      roi = new RoiDecoder(bytes, name).getRoi();
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new IOException(name + " is damaged", e);
    }
    if (roi == null) {
      throw new IOException(name + " is not an ImageJ ROI");
    }
    return roi;
  }

  private static Region region(Roi roi, String name, int width, int height) {
    if (!roi.isArea()) {
      throw new InputException(
          "The ROI '"
              + name
              + "' is a line or point. Use an area, such as a rectangle or an oval.");
    }
    Rectangle bounds = roi.getBounds();
    ImageProcessor shape = roi.getMask();
    return Region.within(
        name,
        Intervals.createMinSize(bounds.x, bounds.y, bounds.width, bounds.height),
        width,
        height,
        (x, y) -> shape == null || shape.getPixel(x - bounds.x, y - bounds.y) != 0);
  }
}
