package lobula.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;

/** Lines that are drawn alike, with an opacity from 0 to 1. */
record Strokes(Shape shape, double opacity) {
  boolean isEmpty() {
    return shape.getPathIterator(null).isDone();
  }

  Strokes moved(AffineTransform transform) {
    return new Strokes(transform.createTransformedShape(shape), opacity);
  }

  Color fade(Color ink) {
    return new Color(
        ink.getRed(), ink.getGreen(), ink.getBlue(), (int) Math.round(opacity * ink.getAlpha()));
  }
}
