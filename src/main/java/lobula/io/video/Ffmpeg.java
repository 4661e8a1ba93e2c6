package lobula.io.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import lobula.io.file.Format;
import lobula.movie.InputException;

/** Starts ffmpeg on one local file. */
final class Ffmpeg {
  private Ffmpeg() {}

  /**
   * The arguments go as a list and the name as a file: URL, so no name can be an option or an
   * address. Only containers that hold their own frames are allowed, as a playlist could name other
   * files.
   */
  static Process start(
      Path file,
      String logLevel,
      List<String> input,
      List<String> output,
      ProcessBuilder.Redirect log) {
    List<String> command =
        new ArrayList<>(
            List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats", "-loglevel", logLevel));
    command.addAll(
        List.of(
            "-fflags",
            "+discardcorrupt",
            "-protocol_whitelist",
            "file",
            "-format_whitelist",
            Arrays.stream(Format.values())
                .filter(format -> format.reader() == Format.Reader.VIDEO)
                .map(Format::container)
                .distinct()
                .collect(Collectors.joining(","))));
    command.addAll(input);
    command.addAll(List.of("-i", "file:" + file.toAbsolutePath(), "-map", "0:V:0"));
    command.addAll(output);
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectError(log);
      builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
      return builder.start();
    } catch (IOException e) {
      throw new InputException(
          "Reading "
              + file
              + " needs ffmpeg on the PATH. Install it with 'apt install ffmpeg' (Linux), 'brew"
              + " install ffmpeg' (macOS) or 'winget install ffmpeg' (Windows), and start again.");
    }
  }
}
