package lobula.settings;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.movie.Keys;
import lobula.movie.Region;
import lobula.movie.UsageException;
import net.imglib2.util.Intervals;

/** What the {@code roi} option names. */
public sealed interface RoiChoice {
  enum Named implements RoiChoice {
    NONE,
    SELECTION,
    MANAGER
  }

  /** In pixels, from the image's top left corner. */
  record Box(int left, int top, int width, int height) implements RoiChoice {
    private static final Pattern FORM =
        Pattern.compile("(-?\\d{1,9}), *(-?\\d{1,9}), *(\\d{1,9}), *(\\d{1,9})");

    static Optional<Box> parse(String text) {
      Matcher box = FORM.matcher(text);
      IntUnaryOperator number = group -> Integer.parseInt(box.group(group));
      return box.matches()
          ? Optional.of(
              new Box(
                  number.applyAsInt(1),
                  number.applyAsInt(2),
                  number.applyAsInt(3),
                  number.applyAsInt(4)))
          : Optional.empty();
    }

    /** The part of it that lies in an image of this size. */
    public Region region(int imageWidth, int imageHeight) {
      return Region.within(
          "roi 1",
          Intervals.createMinSize(left, top, Math.max(1, width), Math.max(1, height)),
          imageWidth,
          imageHeight,
          (x, y) -> true);
    }
  }

  /** One that ImageJ saved: a .roi or a .zip. */
  record Saved(String file) implements RoiChoice {}

  /** By default it is the selection, if there is one. */
  static RoiChoice read(Options options, boolean selected) {
    String text = options.derive("roi", selected ? "selection" : "none").text("roi");
    return parse(text)
        .orElseThrow(
            () ->
                new UsageException(
                    "roi is '"
                        + text
                        + "', but must be none, selection, manager, a rectangle as"
                        + " x,y,width,height, or a .roi or .zip file."));
  }

  /** Nothing if the text is none of these. */
  static Optional<RoiChoice> parse(String text) {
    for (Named named : Named.values()) {
      if (text.equalsIgnoreCase(Keys.of(named))) {
        return Optional.of(named);
      }
    }
    return text.matches("(?is).*\\.(roi|zip)")
        ? Optional.of(new Saved(text))
        : Box.parse(text).map(box -> box);
  }
}
