package lobula.picture;

import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import lobula.engine.stream.Checkpoint;

/** A white picture to draw on. */
public final class Sheet {
  static final Color INK = new Color(0x202020);
  static final Color FAINT = new Color(0xc8c8c8);
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  final BufferedImage image;
  final Graphics2D pen;

  Sheet(int width, int height) {
    Checkpoint.pass();
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, width, height);
    pen.setFont(TEXT);
    pen.setColor(INK);
  }

  /** Whether Java can draw text. On a bare server it may have no fonts. */
  public static boolean canDraw() {
    try {
      return new Sheet(1, 1).pen.getFontMetrics().stringWidth("x") > 0;
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  /**
   * Writes a line centered on y; {@code align} is 0 to start at x, 0.5 to center, 1 to end there.
   */
  void text(String text, double x, double y, double align) {
    pen.setColor(INK);
    pen.drawString(
        text, (float) (x - align * pen.getFontMetrics().stringWidth(text)), (float) y + 5);
  }

  /** Writes a line that reads upward, centered on the point. */
  void upright(String text, double x, double y) {
    AffineTransform level = pen.getTransform();
    pen.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5);
    pen.setTransform(level);
  }

  /** A bold line at the top, shortened in the middle if it would not fit. */
  void title(String text) {
    pen.setFont(TEXT.deriveFont(Font.BOLD));
    String shown = text;
    for (int keep = text.length() / 2;
        keep > 0 && pen.getFontMetrics().stringWidth(shown) > image.getWidth() - 20;
        keep--) {
      shown = text.substring(0, keep) + "\u2026" + text.substring(text.length() - keep);
    }
    text(shown, 10, 16, 0);
    pen.setFont(TEXT);
  }

  void line(double x1, double y1, double x2, double y2, Color color) {
    pen.setColor(color);
    pen.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  ColorProcessor processor() {
    return new ColorProcessor(
        image.getWidth(),
        image.getHeight(),
        ((DataBufferInt) image.getRaster().getDataBuffer()).getData());
  }

  /** A round step, 1, 2 or 5 times a power of ten, that cuts a range into at most so many parts. */
  static double roundStep(double range, double parts) {
    double decade = Math.pow(10, Math.floor(Math.log10(range / parts)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(factor -> factor * decade)
        .filter(step -> range / step <= parts * 1.0001)
        .findFirst()
        .orElse(range);
  }

  /** Round values from one end of a range to the other. */
  static double[] ticks(double from, double to, double parts) {
    double step = roundStep(Math.abs(to - from), Math.max(2, parts));
    long first = (long) Math.ceil(Math.min(from, to) / step - 1e-6);
    long last = (long) Math.floor(Math.max(from, to) / step + 1e-6);
    return LongStream.rangeClosed(first, last).mapToDouble(i -> i * step).toArray();
  }
}
