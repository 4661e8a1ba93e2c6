package lobula.analysis.velocity;

import lobula.engine.stream.Windows;
import lobula.movie.Movie;

/**
 * Cuts a movie into the blocks of frames that are held and solved together. Their lengths follow
 * from the frame's size and the windows alone, so that results never differ between machines.
 */
record Blocks(Windows windows, int longest) {
  /** The longest block times the frame's side: 64 frames of 512 px, and 32 of 1024 px. */
  private static final double FRAMES_TIMES_SIDE = 32_768;

  private static final int MOST = 256;

  /** Shorter windows share a block, as a still layer is told from flow by how far that travels. */
  private static final int USUAL = 32;

  static Blocks of(Movie movie, Windows windows) {
    double side = Math.sqrt((double) movie.width() * movie.height());
    return new Blocks(
        windows, (int) Math.max(USUAL / 2.0, Math.min(MOST, FRAMES_TIMES_SIDE / side)));
  }

  /**
   * The length of the block that starts at this frame. Blocks end where windows do, if they can.
   */
  int lengthFrom(int start) {
    long stretch = (long) windows.length() * ((USUAL + windows.length() - 1L) / windows.length());
    long end = (start / stretch + 1) * stretch;
    int left = (windows.frames() - end < USUAL / 2 ? windows.frames() : (int) end) - start;
    int blocks = (left + longest - 1) / longest;
    return (left + blocks - 1) / blocks;
  }

  /** The length of the longest one that there is. */
  int most() {
    int most = 0;
    for (int start = 0; start < windows.frames(); start += lengthFrom(start)) {
      most = Math.max(most, lengthFrom(start));
    }
    return most;
  }
}
