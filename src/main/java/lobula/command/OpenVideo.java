package lobula.command;

import java.nio.file.Path;
import java.util.Optional;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.run.Declaration;
import lobula.settings.Options;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a video, which Fiji cannot do by itself. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Open Video",
    description =
        "Opens a video, such as an MP4 or AVI file, as a stack with its frame interval, by way of"
            + " ffmpeg. In the shell it converts the video to TIFF.",
    attrs = {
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

  @Override
  protected Work plan(Options options, Monitor monitor) {
    Path path = FileNames.path(options.text("file"));
    return () -> {
      numbers = MovieFiles.load(path, monitor);
      return () -> {};
    };
  }

  @Override
  protected Optional<String> source() {
    return Optional.of(FileNames.name(FileNames.path(file.strip())));
  }
}
