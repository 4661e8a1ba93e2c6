package lobula.picture;

import ij.ImagePlus;
import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lobula.engine.store.Traces;
import lobula.engine.stream.Checkpoint;

/** A line plot, as one of ImageJ's own so that users can rescale it and list its values. */
public final class Chart {
  /** Okabe &amp; Ito's colors, which stay apart for color-blind readers. */
  static final List<Color> COLORS =
      Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999)
          .map(Color::new)
          .toList();

  private static final int WIDTH = 480;
  private static final int HEIGHT = 290;

  /** A log axis shows no more than this ratio, so that rounding does not take up the plot. */
  private static final double LOG_RANGE = 1e8;

  private final Plot plot;
  private final String title;
  private final List<String> legend = new ArrayList<>();
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
  private final boolean logX;
  private final boolean logY;
  private int series;
  private float dotWidth = 1;

  /** Room above the data for each line of the legend, as a share of the data's range. */
  private double headroom = 0.075;

  public Chart(String title, String xLabel, String yLabel) {
    this(title, xLabel, false, yLabel, false);
  }

  public Chart(String title, String xLabel, boolean logX, String yLabel, boolean logY) {
    this.title = title;
    this.logX = logX;
    this.logY = logY;
    plot = new Plot(title, xLabel, yLabel);
    plot.setFrameSize(WIDTH, HEIGHT);
    plot.setAxisXLog(logX);
    plot.setAxisYLog(logY);
  }

  /** Adds a line in the next color. An empty name leaves it out of the legend. */
  public Chart line(String name, double[] x, double[] y) {
    return add("line", name, x, y, series++);
  }

  /** Adds dots in the next color. */
  public Chart dots(String name, double[] x, double[] y) {
    return add("circle", name, x, y, series++);
  }

  /** Adds a gray horizontal line across what has been added so far. */
  public Chart level(double y) {
    return add(
        "line",
        "",
        new double[] {xs.getMin(), xs.getMax()},
        new double[] {y, y},
        COLORS.size() - 1);
  }

  /** Gives what was added last error bars of these half lengths. */
  Chart errorBars(double[] halves) {
    plot.addErrorBars(halves);
    return this;
  }

  /** Adds a line in the color of what was added last. */
  public Chart curveThrough(double[] x, double[] y) {
    return add("line", "", x, y, series - 1);
  }

  private Chart add(String shape, String name, double[] x, double[] y, int color) {
    Color ink = COLORS.get(color % COLORS.size());
    plot.setColor(ink, shape.equals("line") ? null : ink);
    plot.setLineWidth(shape.equals("line") ? 1.6f : dotWidth);
    plot.add(
        shape, x, Arrays.stream(y).map(value -> logY && value <= 0 ? Double.NaN : value).toArray());
    // ImageJ splits a legend at these, and reads a leading 2__ as a position.
    legend.add(name.replaceAll("[\\t\\n]|__", " "));
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] + y[i]) && (!logX || x[i] > 0) && (!logY || y[i] > 0)) {
        xs.accept(x[i]);
        ys.accept(y[i]);
      }
    }
    return this;
  }

  /** Tells it from the other charts of a picture. */
  public String name() {
    return title + " \u2013 " + plot.getLabel('y');
  }

  public ImagePlus image() {
    return plot().getImagePlus();
  }

  public Plot plot() {
    Checkpoint.pass();
    long named = legend.stream().filter(name -> !name.isEmpty()).count();
    double[] x = limits(xs, logX, 0.02, 0.02);

    double[] y = limits(ys, logY, 0.05, named > 1 ? Math.min(0.9, 0.1 + headroom * named) : 0.05);
    plot.setLimits(x[0], x[1], y[0], y[1]);
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    if (named > 1) {
      plot.setLegend(String.join("\n", legend), Plot.TOP_RIGHT);
    }
    plot.addLabel(
        0,
        0,
        title.length() > 76
            ? title.substring(0, 36) + "\u2026" + title.substring(title.length() - 38)
            : title);
    plot.draw();
    return plot;
  }

  private static double[] limits(
      DoubleSummaryStatistics values, boolean log, double below, double above) {
    if (values.getCount() == 0) {
      return new double[] {log ? 1 : 0, 10};
    }
    double min =
        log ? Math.log(Math.max(values.getMin(), values.getMax() / LOG_RANGE)) : values.getMin();
    double max = log ? Math.log(values.getMax()) : values.getMax();
    double span = max - min > 1e-5 * Math.abs(max) ? max - min : max == 0 ? 1 : Math.abs(max);
    return DoubleStream.of(min - below * span, max + above * span)
        .map(limit -> log ? Math.exp(limit) : limit)
        .toArray();
  }

  /** Makes the dots from here on large enough to be seen on a line. */
  Chart bold() {
    dotWidth = 3;
    return this;
  }

  /** Makes the plot small enough to be one panel of several. */
  Chart small() {
    plot.setFrameSize(380, 190);
    headroom = 0.15;
    return this;
  }

  /** Some of one region's traces over time. */
  static Chart of(String title, Traces traces, int region, List<String> names, String yLabel) {
    Chart chart = new Chart(title, "time (" + traces.calibration().timeUnit() + ")", yLabel);
    names.forEach(name -> chart.line(name, traces.times(), traces.get(name, region)));
    return chart;
  }

  /** Some of the traces over time, with a plot for each region. */
  public static ImagePlus of(String title, Traces traces, List<String> names, String yLabel) {
    int regions = traces.regions().size();
    return Charts.picture(
        1,
        regions,
        region ->
            of(
                regions == 1 ? title : title + ", " + traces.regions().get(region),
                traces,
                region,
                names,
                yLabel));
  }
}
