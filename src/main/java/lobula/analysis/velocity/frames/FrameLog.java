package lobula.analysis.velocity.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lobula.engine.stream.Monitor;
import lobula.movie.Movie;

/** The frames that were left out or mended, for the notes. */
public final class FrameLog {
  private static final int MOST_NAMED = 5;

  /** A count of frames, with the numbers of the first few. */
  private static final class Tally {
    final List<Integer> named = new ArrayList<>();
    int count;

    void add(int number) {
      if (count++ < MOST_NAMED) {
        named.add(number);
      }
    }

    /** Such as "Frames 3, 4 are". */
    String subject(String singular, String plural) {
      return (count == 1 ? "Frame " : "Frames ")
          + named.stream().map(String::valueOf).collect(Collectors.joining(", "))
          + (count > named.size() ? " and " + (count - named.size()) + " more " : " ")
          + (count == 1 ? singular : plural);
    }
  }

  private final Movie movie;
  private final Tally ruined = new Tally();
  private final Tally lost = new Tally();
  private int repeats;
  private boolean banded;

  public FrameLog(Movie movie) {
    this.movie = movie;
  }

  void ruined(int frame) {
    ruined.add(movie.first() + frame + 1);
  }

  /** The step into this frame matches nothing. */
  public void lost(int frame) {
    lost.add(movie.first() + frame + 1);
  }

  void repeated(int count) {
    repeats += count;
  }

  public void banded() {
    banded = true;
  }

  public void tell(Monitor monitor) {
    if (ruined.count > 0 && ruined.count < movie.frames()) {
      monitor.note(ruined.subject("is", "are") + " blank, dark or lit by a flash, and left out.");
    }
    if (lost.count > 0) {
      monitor.note(
          lost.subject("does", "do")
              + " not match the frame before, as after a jump or a cut, or with nothing in view."
              + " Any motion into "
              + (lost.count == 1 ? "it" : "them")
              + " is left out.");
    }
    if (repeats > 0) {
      monitor.note(
          repeats
              + (repeats == 1 ? " frame repeats" : " frames repeat")
              + " the one before. The next step is spread over the time that they take.");
    }
    if (banded) {
      monitor.note(
          "Whole rows change their brightness together, as when a rolling shutter meets a"
              + " flickering lamp. That part is taken out, and the rest of the texture is"
              + " measured.");
    }
  }
}
