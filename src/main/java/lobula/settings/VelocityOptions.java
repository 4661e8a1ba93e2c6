package lobula.settings;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lobula.analysis.velocity.FlowSettings;
import lobula.analysis.velocity.VelocitySettings;
import lobula.analysis.velocity.background.Background;
import lobula.analysis.velocity.frames.Mask;
import lobula.movie.Movie;
import lobula.movie.Selections;
import lobula.movie.Transect;
import lobula.movie.UsageException;

/** Reads how velocity is measured, and the settings of a velocity map. */
public final class VelocityOptions {
  private static final String NUMBER = " *(-?\\d{1,5}(?:\\.\\d+)?) *";
  private static final Pattern LINE =
      Pattern.compile(String.join(",", Collections.nCopies(4, NUMBER)));

  private VelocityOptions() {}

  public static VelocitySettings read(Options options, Movie movie, Selections marked, Mask mask) {
    return new VelocitySettings(
        flow(options),
        MovieOptions.pool(options.defaults("pool=6px")),
        (int) Math.round(options.pixels("grid", 1, Movie.MAX_SIDE)),
        MovieOptions.windows(options, movie),
        Stream.concat(marked.lines().stream(), line(options, movie).stream()).toList(),
        mask);
  }

  static FlowSettings flow(Options options) {
    return new FlowSettings(
        options.has("background")
            ? options.choice("background", Background.class)
            : Background.AUTO,
        options.has("pairs")
            ? options.choice("pairs", FlowSettings.Pairing.class)
            : FlowSettings.Pairing.AUTO);
  }

  private static Optional<Transect> line(Options options, Movie movie) {
    if (options.is("line", "none")) {
      return Optional.empty();
    }
    Matcher ends = LINE.matcher(options.text("line"));
    if (!ends.matches()) {
      throw new UsageException(
          "line is '"
              + options.text("line")
              + "', but must be none, or its two ends in pixels as x1,y1,x2,y2.");
    }
    IntFunction<Transect.Point> end =
        group ->
            new Transect.Point(
                Double.parseDouble(ends.group(group)), Double.parseDouble(ends.group(group + 1)));
    return Optional.of(
        Transect.within(
            "line", List.of(end.apply(1), end.apply(3)), 1, movie.width(), movie.height()));
  }
}
