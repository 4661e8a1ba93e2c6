package lobula.io.image;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.plugin.frame.RoiManager;
import ij.process.ImageProcessor;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.Region;
import lobula.movie.UsageException;
import lobula.settings.Options;

/** Turns the {@code roi} option into regions of an image. */
public final class Rois {
  private static final Pattern RECTANGLE =
      Pattern.compile("(-?\\d{1,9}), *(-?\\d{1,9}), *(\\d{1,9}), *(\\d{1,9})");

  private Rois() {}

  /** The regions asked for; empty if that is the whole image. */
  public static List<Region> read(Options options, ImagePlus image, Monitor monitor) {
    Roi selection = image.getRoi();
    if (!options.has("roi") && selection != null && !selection.isArea()) {
      monitor.note("The selection is not an area, so the whole image is used.");
    }
    String text =
        options
            .derive("roi", selection != null && selection.isArea() ? "selection" : "none")
            .text("roi");
    Matcher box = RECTANGLE.matcher(text);
    List<Roi> rois;
    if (options.is("roi", "none")) {
      rois = List.of();
    } else if (options.is("roi", "selection")) {
      if (selection == null) {
        throw new InputException(
            image.getTitle() + " has no selection. Draw one, or leave roi out.");
      }
      rois = List.of(selection);
    } else if (options.is("roi", "manager")) {
      rois = manager();
    } else if (box.matches()) {
      rois =
          List.of(
              new Roi(
                  Integer.parseInt(box.group(1)),
                  Integer.parseInt(box.group(2)),
                  Integer.parseInt(box.group(3)),
                  Integer.parseInt(box.group(4))));
    } else if (text.matches("(?is).*\\.(roi|zip)")) {
      rois = file(FileNames.path(text));
    } else {
      throw new UsageException(
          "roi is '"
              + text
              + "', but must be none, selection, manager, a rectangle as x,y,width,height, or a"
              + " .roi or .zip file.");
    }
    List<Region> regions = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Roi roi : rois) {
      String name = roi.getName() == null ? "roi " + (regions.size() + 1) : roi.getName();
      // Tables tell regions apart by name.
      regions.add(
          region(roi, names.add(name) ? name : name + " (" + (regions.size() + 1) + ")", image));
    }
    return regions;
  }

  private static List<Roi> manager() {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getRawInstance();
    if (manager == null || manager.getCount() == 0) {
      throw new InputException(
          "The ROI Manager is empty, or there is no display for it. Add ROIs to it, or set roi to a"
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

  private static Region region(Roi roi, String name, ImagePlus image) {
    Rectangle bounds = roi.getBounds();
    Rectangle inside = bounds.intersection(new Rectangle(image.getWidth(), image.getHeight()));
    if (!roi.isArea()) {
      throw new InputException(
          "The ROI '"
              + name
              + "' is a line or point. Use an area, such as a rectangle or an oval.");
    }
    ImageProcessor shape = roi.getMask();
    BitSet mask = new BitSet();
    for (int y = 0; y < inside.height; y++) {
      for (int x = 0; x < inside.width; x++) {
        mask.set(
            y * inside.width + x,
            shape == null || shape.getPixel(x + inside.x - bounds.x, y + inside.y - bounds.y) != 0);
      }
    }
    if (mask.isEmpty()) {
      throw new InputException(
          "The ROI '"
              + name
              + "' covers no pixel of this "
              + image.getWidth()
              + " x "
              + image.getHeight()
              + " px image. Use an ROI that was drawn on it.");
    }
    return new Region(name, inside.x, inside.y, inside.width, inside.height, mask);
  }
}
