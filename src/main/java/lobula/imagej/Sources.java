package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.Roi;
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

  /** The image itself, unless it is a map or picture of ours. A selection on a map goes along. */
  static ImagePlus movieBehind(ImagePlus front) {
    Optional<Provenance> made = Provenance.of(front).filter(Provenance::isDrawing);
    if (made.isEmpty()) {
      return front;
    }
    ImagePlus movie =
        front.getProperty(KEY) instanceof Integer id ? WindowManager.getImage(id) : null;
    if (movie == null) {
      confirm(
          made.get().describe(front) + " Press Cancel, and open or select the movie.",
          "Analyse it anyway");
      return front;
    }
    if (front.getRoi() != null
        && front.getBitDepth() == 32
        && front.getWidth() == movie.getWidth()
        && front.getHeight() == movie.getHeight()) {
      movie.setRoi((Roi) front.getRoi().clone());
    } else if (front.getRoi() != null && front.getRoi().isArea()) {
      confirm(
          "The selection is on a picture, whose pixels are not the movie's. Press Cancel, and draw"
              + " it on '"
              + movie.getTitle()
              + "'.",
          "Go on without it");
    }
    IJ.selectWindow(movie.getID());
    return movie;
  }

  private static void confirm(String doubt, String answer) {
    GenericDialog question = new GenericDialog("Lobula");
    question.addMessage(Errors.wrap(doubt, 62));
    question.setOKLabel(answer);
    question.showDialog();
    if (question.wasCanceled()) {
      throw new CancellationException();
    }
  }
}
