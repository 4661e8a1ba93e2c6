package lobula.command;

/** The wording and defaults of options that commands with different parents both declare. */
final class Shared {
  static final String CONTRAST = "0.5";
  static final String CONTRAST_LABEL = "Contrast (0 to 1)";
  static final String CONTRAST_HELP = "Amplitude relative to the mean.";

  static final String MEAN = "1";
  static final String MEAN_LABEL = "Mean intensity";
  static final String MEAN_HELP = "The intensity about which the pattern varies.";

  static final String BAR_WIDTH = "8px";
  static final String BAR_WIDTH_LABEL = "Bar width (px, deg)";
  static final String BAR_WIDTH_HELP = "Width of the bar.";

  static final String SIGNAL = "horizontal";
  static final String SIGNAL_LABEL = "Signal";
  static final String SIGNAL_HELP =
      "horizontal prefers rightward and vertical upward. The four directions are their subunits.";

  static final String PROJECTION_LABEL = "Projection";
  static final String PROJECTION_HELP =
      "equirectangular is a 360 degree panorama whose center is straight ahead; pinhole is an"
          + " ordinary camera. Auto is pinhole if a field of view is given.";

  static final String VERTICAL_FIELD_LABEL = "Panorama's height (deg)";
  static final String VERTICAL_FIELD_HELP =
      "The elevations that a panorama covers, about the horizon. Auto is that of square pixels, up"
          + " to 180.";

  static final String TUNING = "B";
  static final String TUNING_LABEL = "Direction tuning";
  static final String TUNING_HELP =
      "The small-field units' tuning. A and B are broad, C and D narrow; B and D also inhibit. Only"
          + " B cancels other flows entirely.";

  static final String ARRAYS = "4";
  static final String ARRAYS_LABEL = "Arrays";
  static final String ARRAYS_HELP =
      "How many arrays of small-field units there are, with evenly spread preferred directions.";

  static final String BACKGROUND_LABEL = "Still background";
  static final String BACKGROUND_HELP =
      "Whether what stands still, such as tissue or a channel's walls, is taken away before"
          + " velocity is measured. Auto decides place by place.";

  static final String PAIRS_LABEL = "Double frames";
  static final String PAIRS_HELP =
      "With yes, only each odd frame to the next is motion, and the frame interval is the time from"
          + " A to B. Auto tells from names that end in A and B, or from the movie.";

  static final String SERIES_LABEL = "Series";
  static final String SERIES_HELP =
      "Which series or stage position of a file or folder to open, from 1. Auto is the first movie"
          + " in it, and in a batch each one.";

  private Shared() {}
}
