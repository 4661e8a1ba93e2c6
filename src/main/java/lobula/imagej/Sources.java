package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import lobula.io.image.Provenance;

/**
 * Leads from a result's window back to its movie, so that a second run does not analyse the first
 * one's picture.
 */
final class Sources {
  private static final String KEY = "lobula.source";

  private Sources() {}

  static void link(ImagePlus result, ImagePlus movie) {
    result.setProperty(KEY, movie.getID());
  }

  /** The image itself, unless it is a map or picture of ours. */
  static ImagePlus movieBehind(ImagePlus front) {
    Optional<Provenance> made = Provenance.of(front).filter(Provenance::isDrawing);
    ImagePlus movie =
        made.isPresent() && front.getProperty(KEY) instanceof Integer id
            ? WindowManager.getImage(id)
            : null;
    if (movie != null) {
      IJ.selectWindow(movie.getID());
      return movie;
    }
    if (made.isPresent()) {
      GenericDialog question = new GenericDialog("Lobula");
      question.addMessage(
          Errors.wrap(
              made.get().describe(front) + " Press Cancel, and open or select the movie.", 62));
      question.setOKLabel("Analyse it anyway");
      question.showDialog();
      if (question.wasCanceled()) {
        throw new CancellationException();
      }
    }
    return front;
  }
}
