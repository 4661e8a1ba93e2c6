package lobula.command;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.response.SampledMovie;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.picture.Chart;
import lobula.picture.ColorMap;
import lobula.picture.MapPicture;
import lobula.picture.Pictures;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Analyses;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A movie as the sampling units see it. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Sampling Units",
    description =
        "Shows a movie as a fly's sampling units see it, with their receptive field and contrast"
            + " sensitivity.",
    attrs = {
      @Attr(name = Declaration.BASIC, value = "preset pixels_per_degree luminance lattice view"),
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "window pool roi" + ViewCommand.MAP)
    })
public final class SamplingUnits extends OpticsCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "View",
      description =
          "pixels gives a unit at every pixel. ommatidia gives each facet of the lattice its own"
              + " unit's value.",
      choices = {"pixels", "ommatidia"})
  String view = "pixels";

  @Parameter(
      required = false,
      persist = false,
      label = "Detector axis",
      description = "Whose units to show: the flanks lie along the detector's axis.",
      choices = {"horizontal", "vertical"})
  String axis = "horizontal";

  @Parameter(type = ItemIO.OUTPUT, label = "Receptive field")
  @Nullable ImagePlus field;

  @Parameter(type = ItemIO.OUTPUT, label = "Picture of the field")
  @Nullable ImagePlus field_picture;

  @Parameter(type = ItemIO.OUTPUT, label = "Sensitivity plot")
  @Nullable ImagePlus plot;

  @Override
  Analysis plan(Options options, Movie movie, Monitor monitor) {
    Function<Job, SampledMovie> analysis = Analyses.samplingUnits(options);
    return job -> show(analysis.apply(job));
  }

  private Runnable show(SampledMovie result) {
    Maps seen = result.movie();
    float[] middle = seen.plane("response", seen.times() / 2);
    float[] weights = result.field().plane("weight", 0);
    Scale gray =
        Scale.spanning(
            ColorMap.GRAY,
            Arrays.stream(seen.someTimes(7)).mapToObj(t -> seen.plane("response", t)));
    // A third of the peak, so that the weak flanks show.
    double reach = Quantiles.of(weights, 1) / 3;
    Scale signed = Scale.of(ColorMap.DIVERGING, -reach, reach);
    numbers = Scale.dress(Images.of(seen), gray);
    field = Scale.dress(Images.of(result.field()), signed);
    table = Images.of(result.sensitivity());
    return () -> {
      List<MapPicture> views =
          List.of(
              MapPicture.of(name() + ", as the units see it", seen)
                  .values(middle, gray, "response"),
              MapPicture.of(name() + ", one facet for each unit", seen)
                  .values(result.ommatidia().apply(middle), gray, "response"));
      picture = Pictures.of(views.size(), views::get, Color.WHITE);
      field_picture =
          Pictures.of(
              MapPicture.of("Receptive field", result.field())
                  .values(weights, signed, "weight of each pixel"),
              Color.BLACK);
      double[] frequency = result.sensitivity().numbers("spatial_frequency");
      plot =
          new Chart(
                  "Contrast sensitivity; detectors reverse at " + Decimal.brief(result.reversal()),
                  "spatial frequency (cycles/" + result.unit() + ")",
                  "gain")
              .line("along the detector's axis", frequency, result.sensitivity().numbers("along"))
              .line("across it", frequency, result.sensitivity().numbers("across"))
              .image();
    };
  }
}
