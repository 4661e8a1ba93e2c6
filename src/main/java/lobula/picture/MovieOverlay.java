package lobula.picture;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;
import lobula.io.image.Stacks;
import lobula.movie.Decimal;

/**
 * Draws a result on its movie as an ImageJ overlay, in place of Lobula's earlier one. The user's
 * own stays.
 */
public final class MovieOverlay {
  /** Tells our ROIs from the user's, also after the movie has been saved and opened. */
  private static final String NAME = "Lobula overlay";

  private static final Color INK = Color.YELLOW;
  private static final Color SHADE = new Color(0, 0, 0, 170);
  private static final double LINE = 1.5;
  private static final double OPACITY = 0.55;

  /**
   * Arrows are at least so many of the movie's pixels apart, and at most so many lie along its
   * longer side.
   */
  private static final double CLOSEST = 12;

  private static final double MOST_ARROWS = 24;

  /** In bytes: one frame's ROIs, whose shape or image is shared, and one window's arrows. */
  private static final double ROI = 800;

  private static final double ARROWS = 100_000;

  private final ImagePlus image;
  private final ObjIntConsumer<Roi> placing;
  private final Monitor monitor;
  private final Font font;
  private final List<Roi> rois = new ArrayList<>();

  /** {@code placing} ties a ROI to a frame of the recording, counted from 1; 0 is all of them. */
  public MovieOverlay(ImagePlus image, ObjIntConsumer<Roi> placing, Monitor monitor) {
    this.image = image;
    this.placing = placing;
    this.monitor = monitor;
    int side = Math.max(image.getWidth(), image.getHeight());
    // Legible without zooming, unless that would cover a small movie.
    font =
        new Font(
            Font.SANS_SERIF, Font.PLAIN, Math.max(Math.max(6, Math.min(11, side / 18)), side / 32));
  }

  /** {@code key} says what a full arrow stands for, or is empty. */
  void flow(Windows windows, double aspect, IntFunction<FlowMarks> marks, String key) {
    double height = image.getHeight() / aspect;
    double zoom =
        FlowMarks.PITCH / Math.max(CLOSEST, Math.max(image.getWidth(), height) / MOST_ARROWS);
    AffineTransform back = AffineTransform.getScaleInstance(1 / zoom, aspect / zoom);
    boolean drawn =
        draw(
            windows,
            ARROWS,
            window ->
                marks.apply(window).draw(zoom * image.getWidth(), zoom * height).stream()
                    .flatMap(strokes -> lines(strokes.moved(back)).stream())
                    .toList());
    if (drawn && !key.isEmpty()) {
      Path2D arrow = new Path2D.Float();
      Rectangle room = key(FlowMarks.FULL / zoom, key);
      FlowMarks.arrow(
          arrow, room.getCenterX() * zoom, room.getCenterY() * zoom / aspect, 0, FlowMarks.FULL);
      lines(new Strokes(arrow, 1).moved(back)).forEach(roi -> add(roi.get(), 0));
    }
    show();
  }

  /** Where there is no answer, or a signed one is near zero, the movie stays clear. */
  void colors(Windows windows, IntFunction<float[]> planes, Scale scale, String unit) {
    if (draw(
        windows,
        4.0 * image.getWidth() * image.getHeight(),
        window -> {
          float[] plane = planes.apply(window);
          IntUnaryOperator color = scale.paint(plane);
          BufferedImage tint =
              tint(
                  image.getWidth(),
                  image.getHeight(),
                  i -> scale.weight(plane[i]) < 0.15 ? 0 : 0xff000000 | color.applyAsInt(i));
          return List.of(() -> new Tint(0, 0, tint, OPACITY));
        })) {
      Rectangle room =
          key(
              3.0 * font.getSize(),
              Decimal.format(scale.min(), 3)
                  + " to "
                  + Decimal.format(scale.max(), 3)
                  + " "
                  + unit);
      add(
          new Tint(
              room.x,
              room.y,
              tint(
                  room.width,
                  room.height,
                  i -> 0xff000000 | scale.colors().rgb(i % room.width / (room.width - 1.0))),
              1),
          0);
    }
    show();
  }

  /** A column and row to circle. */
  record Ring(double column, double row, String label) {}

  void rings(Windows windows, IntFunction<List<Ring>> rings) {
    double radius = font.getSize() / 2.0;
    draw(
        windows,
        0,
        window ->
            rings.apply(window).stream()
                .flatMap(
                    ring ->
                        Stream.<Supplier<Roi>>of(
                            () ->
                                inked(
                                    new OvalRoi(
                                        ring.column + 0.5 - radius,
                                        ring.row + 0.5 - radius,
                                        2 * radius,
                                        2 * radius)),
                            () ->
                                label(
                                    ring.column - 3 * radius, ring.row + 1.5 * radius, ring.label)))
                .toList());
    show();
  }

  /** ImageJ ties a ROI to one frame or to all, so each frame of a window gets its own. */
  private boolean draw(Windows windows, double bytes, IntFunction<List<Supplier<Roi>>> marks) {
    boolean whole = windows.count() == 1 && windows.frames() == Stacks.axes(image).frames();
    if (!Memory.fits(2 * (bytes * windows.count() + (whole ? 0 : ROI * windows.frames())))) {
      monitor.note(
          "The overlay does not fit in memory, so there is none. Use a longer window or a shorter"
              + " stretch.");
      return false;
    }
    for (int window = 0; window < windows.count(); window++) {
      for (Supplier<Roi> mark : marks.apply(window)) {
        (whole
                ? IntStream.of(0)
                : IntStream.rangeClosed(windows.firstFrame(window), windows.lastFrame(window)))
            .forEach(frame -> add(mark.get(), frame));
      }
    }
    return true;
  }

  /** With a dark edge, so that they show on any specimen. */
  private static List<Supplier<Roi>> lines(Strokes strokes) {
    Shape shape = strokes.shape();
    Rectangle box = shape.getBounds();
    Shape shared =
        AffineTransform.getTranslateInstance(-box.x, -box.y).createTransformedShape(shape);
    return List.of(
        () -> stroked(new ShapeRoi(box.x, box.y, shared), strokes.fade(SHADE), 3.5),
        () -> stroked(new ShapeRoi(box.x, box.y, shared), strokes.fade(INK), LINE));
  }

  private static Roi inked(Roi roi) {
    return stroked(roi, INK, LINE);
  }

  private static Roi stroked(Roi roi, Color color, double width) {
    roi.setStrokeColor(color);
    roi.setUnscalableStrokeWidth(width);
    return roi;
  }

  private static BufferedImage tint(int width, int height, IntUnaryOperator argb) {
    BufferedImage tint = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    tint.setRGB(
        0, 0, width, height, IntStream.range(0, width * height).map(argb).toArray(), 0, width);
    return tint;
  }

  /**
   * Writes in the bottom left corner, and returns the room before the words for a sign of this
   * width.
   */
  private Rectangle key(double width, String words) {
    int size = font.getSize();
    Rectangle room =
        new Rectangle(size / 3, image.getHeight() - 5 * size / 4, (int) Math.ceil(width), size);
    Roi shade =
        new Roi(
            0,
            room.y - size / 4,
            room.x
                + room.width
                + size * 2 / 3
                + new Sheet(1, 1).pen.getFontMetrics(font).stringWidth(words),
            3 * size / 2 + 1);
    shade.setFillColor(SHADE);
    add(shade, 0);
    add(label(room.getMaxX() + size / 3.0, room.y - size / 8.0, words), 0);
    return room;
  }

  private Roi label(double x, double y, String words) {
    TextRoi label = new TextRoi(x, y, words, font);
    label.setStrokeColor(INK);
    label.setAntialiased(true);
    return label;
  }

  private void add(Roi roi, int frame) {
    roi.setName(NAME);
    placing.accept(roi, frame);
    rois.add(roi);
  }

  private void show() {
    Overlay before = image.getOverlay();
    Overlay overlay = before == null ? new Overlay() : before.create();
    Stream.concat(
            Stream.of(before == null ? new Roi[0] : before.toArray())
                .filter(roi -> !NAME.equals(roi.getName())),
            rois.stream())
        .forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }

  /** ImageJ saves an image ROI without its alpha, and restores that from this flag. */
  private static final class Tint extends ImageRoi {
    private static final long serialVersionUID = 1;

    Tint(int x, int y, BufferedImage image, double opacity) {
      super(x, y, image);
      setOpacity(opacity);
    }

    @Override
    public boolean getZeroTransparent() {
      return true;
    }
  }
}
