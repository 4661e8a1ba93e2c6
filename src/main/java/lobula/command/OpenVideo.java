package lobula.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.image.Origin;
import lobula.movie.Calibration;
import lobula.movie.InputException;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.Reading;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a video, which Fiji cannot do by itself. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Open Video",
    description =
        "Opens a video, such as an MP4 or AVI file, as a stack with its frame interval, by way of"
            + " ffmpeg. In the shell it converts the video to TIFF.",
    attrs = {
      @Attr(name = Declaration.MOVIES, value = "numbers"),
      @Attr(name = Declaration.OMIT, value = "picture"),
      @Attr(name = Declaration.BASIC, value = "file"),
      @Attr(name = Declaration.POSITIONAL, value = "file")
    })
public final class OpenVideo extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Video",
      description = "The file to open. A TIFF of any kind or a folder of frames works too.",
      style = "open")
  String file = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = Shared.SERIES_LABEL,
      description = Shared.SERIES_HELP)
  String series = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Frame interval (s, ms, fps)",
      description =
          "The true time between the stored frames, which are then taken as they are. Auto goes by"
              + " the file's time stamps.")
  String frame_interval = AUTO;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    Path path = FileNames.path(options.text("file"));
    if (!Files.exists(path)) {
      throw new InputException("file: " + path + " does not exist. Check the name and the folder.");
    }
    Reading reading = Reading.of(options);
    double interval = options.calibrate(Calibration.NONE).frameInterval();
    return () -> {
      numbers = MovieFiles.load(path, reading, monitor);
      if (reading.timed()) {
        numbers.getCalibration().frameInterval = interval;
        numbers.getCalibration().setTimeUnit("sec");
      }
      return () -> {};
    };
  }

  @Override
  protected Optional<String> source() {
    return Optional.of(FileNames.name(FileNames.path(file.strip())));
  }

  @Override
  protected List<Path> files() {
    return numbers == null ? List.of() : Origin.of(numbers).files();
  }
}
