package lobula.io.file;

import java.io.IOException;
import java.nio.file.Path;
import lobula.movie.InputException;

/** A file that may well be sound, but that Lobula cannot read as it is. */
public final class UnsupportedFile extends IOException {
  private static final long serialVersionUID = 1;

  private final String cure;

  public UnsupportedFile(String reason) {
    this(reason, "Open it with Bio-Formats in Fiji, and analyse it there or save it as TIFF.");
  }

  public UnsupportedFile(String reason, String cure) {
    super(reason);
    this.cure = cure;
  }

  /** What to tell the user of any failure to read. */
  public static InputException explain(Path file, IOException failure) {
    return new InputException(
        "Cannot read "
            + file
            + ": "
            + FileNames.reason(failure)
            + ". "
            + (failure instanceof UnsupportedFile sound ? sound.cure : "Copy or export it again."));
  }
}
