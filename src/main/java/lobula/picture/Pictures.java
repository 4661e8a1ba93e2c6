package lobula.picture;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.io.image.LazyStack;

/** Pictures as ImageJ images with an overlay, and those images flattened for a PNG file. */
public final class Pictures {
  /** Beyond this many, marks are painted into each picture as it is shown, to bound the memory. */
  private static final int MOST_OVERLAYS = 100;

  private static final int MOST_PANELS = 12;
  private static final float MARK_WIDTH = 1.4f;

  private Pictures() {}

  public static ImagePlus of(MapPicture picture, Color ink) {
    return of(1, time -> picture, ink);
  }

  /** A stack of pictures of one size, drawn when they are looked at, with marks in {@code ink}. */
  public static ImagePlus of(int count, IntFunction<MapPicture> pictures, Color ink) {
    boolean overlaid = count <= MOST_OVERLAYS;
    ImagePlus image =
        stack(
            count,
            time -> {
              MapPicture picture = pictures.apply(time);
              Sheet sheet = picture.draw();
              if (!overlaid) {
                picture
                    .marks()
                    .forEach(strokes -> mark(sheet.pen, strokes.shape(), strokes.fade(ink)));
              }
              return sheet.processor();
            });
    Overlay overlay = new Overlay();
    for (int time = 0; overlaid && time < count; time++) {
      for (Strokes strokes : pictures.apply(time).marks()) {
        Roi roi = new ShapeRoi(strokes.shape());
        roi.setStrokeColor(strokes.fade(ink));
        roi.setStrokeWidth(MARK_WIDTH);
        roi.setPosition(count > 1 ? time + 1 : 0);
        overlay.add(roi);
      }
    }
    image.setOverlay(overlay.size() > 0 ? overlay : null);
    return image;
  }

  static ImagePlus stack(int count, IntFunction<ImageProcessor> pictures) {
    ImageProcessor first = pictures.apply(0);
    return count == 1
        ? new ImagePlus("", first)
        : new ImagePlus(
            "",
            new LazyStack(
                first.getWidth(), first.getHeight(), count, 24, pictures, time -> null, () -> {}));
  }

  /** Pictures side by side in rows of {@code across}, flattened. */
  public static ImagePlus panels(int across, List<ImagePlus> pictures) {
    return new ImagePlus(
        "", new ColorProcessor(tile(across, pictures.stream().map(Pictures::flatten).toList())));
  }

  /**
   * The picture with its overlay. A stack becomes a sheet of up to twelve panels, evenly spread.
   */
  public static BufferedImage flatten(ImagePlus image) {
    int size = image.getStackSize();
    int count = Math.min(size, MOST_PANELS);
    List<BufferedImage> panels =
        IntStream.range(0, count)
            .mapToObj(i -> flatten(image, (int) ((i + 1L) * size / count)))
            .toList();
    return tile(count == 4 ? 2 : 3, panels);
  }

  /** The first picture of a stack, with its overlay. */
  public static BufferedImage first(ImagePlus image) {
    return flatten(image, 1);
  }

  private static BufferedImage flatten(ImagePlus image, int slice) {
    ImageProcessor pixels =
        image.getStackSize() == 1 ? image.getProcessor() : image.getStack().getProcessor(slice);
    Sheet sheet = new Sheet(image.getWidth(), image.getHeight());
    sheet
        .image
        .getRaster()
        .setDataElements(
            0, 0, image.getWidth(), image.getHeight(), pixels.convertToRGB().getPixels());
    for (Roi roi : image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray()) {
      if (roi instanceof ShapeRoi shape && (roi.getPosition() == 0 || roi.getPosition() == slice)) {
        mark(
            sheet.pen,
            AffineTransform.getTranslateInstance(roi.getXBase(), roi.getYBase())
                .createTransformedShape(shape.getShape()),
            roi.getStrokeColor());
      }
    }
    return sheet.image;
  }

  private static BufferedImage tile(int across, List<BufferedImage> panels) {
    int width = panels.stream().mapToInt(BufferedImage::getWidth).max().orElseThrow();
    int height = panels.stream().mapToInt(BufferedImage::getHeight).max().orElseThrow();
    Sheet sheet =
        new Sheet(
            width * Math.min(across, panels.size()),
            height * ((panels.size() + across - 1) / across));
    for (int i = 0; i < panels.size(); i++) {
      sheet.pen.drawImage(panels.get(i), i % across * width, i / across * height, null);
    }
    return sheet.image;
  }

  private static void mark(Graphics2D pen, Shape marks, Color ink) {
    pen.setColor(ink);
    pen.setStroke(new BasicStroke(MARK_WIDTH, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(marks);
  }
}
