package lobula.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lobula.analysis.velocity.frames.Mask;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.UsageException;

/** Reads the {@code mask} option, which names ROIs as {@code roi} does, or else an image. */
public final class MaskOption {
  /** Hands an image, by its window's title or its file's name, to what reads it. */
  public interface Images {
    Mask read(String name, Function<Movie, Mask> reader);
  }

  private MaskOption() {}

  /** Call it before {@code roi} is read. */
  public static Mask read(
      Options options, Movie movie, Function<RoiChoice, List<Region>> rois, Images images) {
    String text = options.defaults("mask=none").text("mask");
    Optional<RoiChoice> choice = RoiChoice.parse(text);
    if (choice.isEmpty() && text.matches("[-\\d ]*(,[-\\d. ]*)+")) {
      throw new UsageException(
          "mask is '" + text + "', but a rectangle is four whole numbers: x,y,width,height.");
    }
    if (choice.isEmpty()) {
      return images.read(text, image -> Mask.of(text, image, movie));
    }
    if (RoiChoice.Named.NONE.equals(choice.get())) {
      return Mask.NONE;
    }
    if (RoiChoice.Named.SELECTION.equals(choice.get())) {
      // The tables would otherwise describe just the pixels that are left out.
      options.derive("roi", "none");
    }
    return Mask.of(rois.apply(choice.get()), movie);
  }
}
