package lobula.command;

import ij.measure.ResultsTable;
import lobula.analysis.experiment.Tunnel;
import lobula.analysis.experiment.TunnelSettings;
import lobula.engine.store.Traces;
import lobula.engine.stream.Monitor;
import lobula.io.image.Images;
import lobula.picture.Chart;
import lobula.picture.Scale;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.TunnelOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A bee that holds the middle of a tunnel with nondirectional units (Higgins 2004). */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Centering",
    description =
        "Flies a bee down a striped tunnel, steered by nondirectional units, beside one steered by"
            + " opponent detectors.",
    attrs = {
      @Attr(
          name = Declaration.BASIC,
          value = "left_wavelength right_wavelength left_speed right_speed start")
    })
public final class Centering extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Left wavelength (cm)",
      description = "Period of the left wall's stripes.")
  String left_wavelength = "3";

  @Parameter(
      required = false,
      persist = false,
      label = "Right wavelength (cm)",
      description = "Period of the right wall's stripes.")
  String right_wavelength = "3";

  @Parameter(
      required = false,
      persist = false,
      label = "Left wall speed (cm/s)",
      description = "Positive is in the direction of flight, and negative against it.")
  String left_speed = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Right wall speed (cm/s)",
      description = "Positive is in the direction of flight, and negative against it.")
  String right_speed = "0";

  @Parameter(
      required = false,
      persist = false,
      label = "Start (cm right of center)",
      description = "Where the bee enters.")
  String start = "3";

  @Parameter(
      required = false,
      persist = false,
      label = "Tunnel width (cm)",
      description = "Distance between the walls.")
  String tunnel_width = "12";

  @Parameter(
      required = false,
      persist = false,
      label = "Flight speed (cm/s)",
      description =
          "The units' response grows with speed only while the stripes pass at less than 1/(2 pi"
              + " tau) a second.")
  String flight_speed = "4";

  @Parameter(
      required = false,
      persist = false,
      label = "Duration (s)",
      description = "How long the bee flies.")
  String duration = "30s";

  @Parameter(
      required = false,
      persist = false,
      label = "Unit spacing (deg)",
      description = "Angle between neighboring sampling units.")
  String unit_spacing = "4";

  @Parameter(
      required = false,
      persist = false,
      label = "Time constants (ms)",
      description = "Of both the high-pass and the delay.")
  String tau = "50ms";

  @Parameter(
      required = false,
      persist = false,
      label = "Steering (deg per response)",
      description = "Heading for each unit of left minus right.")
  String steering = "1000";

  @Parameter(
      required = false,
      persist = false,
      label = "Opponent bee turns",
      description =
          "Toward the eye that answers more, which centers it, or away as the other bee does, which"
              + " flies it into a wall.",
      choices = {"toward", "away"})
  String opponent_turns = "toward";

  @Parameter(type = ItemIO.OUTPUT, label = "Summary table")
  @Nullable ResultsTable summary;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    TunnelSettings settings = TunnelOptions.read(options);
    return () -> show(Tunnel.run(settings, monitor));
  }

  private Runnable show(Tunnel.Result result) {
    Traces paths = result.paths();
    numbers = Scale.dressSigned(paths.maps());
    table = Images.of(paths.table());
    summary = Images.of(result.summary());
    return () -> {
      Chart chart =
          new Chart(
              "Walls: "
                  + left_wavelength
                  + " cm at "
                  + left_speed
                  + " cm/s (left), "
                  + right_wavelength
                  + " cm at "
                  + right_speed
                  + " cm/s (right)",
              "distance flown (cm)",
              "offset to the right (cm)");
      paths
          .names()
          .subList(0, 2)
          .forEach(name -> chart.line(name, paths.get(name + "_distance", 0), paths.get(name, 0)));
      picture = chart.level(result.width() / 2).level(-result.width() / 2).image();
    };
  }
}
