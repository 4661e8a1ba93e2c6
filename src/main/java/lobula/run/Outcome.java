package lobula.run;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lobula.engine.stream.Checkpoint;
import lobula.engine.stream.Monitor;
import lobula.io.result.ResultFiles;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.picture.Pictures;
import lobula.picture.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * What a run gave.
 *
 * @param base the start of every file name and window title, such as cilia_direction-map
 * @param outputs each an {@link ImagePlus} or a {@link ResultsTable}, by the name of its field
 * @param source tells the input from others, for the saved record. That reads its files, so it is
 *     asked only when saving.
 * @param portrait draws a picture for a saved result that has none of its own
 * @param failure what went wrong in a run that still has results to show
 * @param inputs the files that the run read, which saving must not harm
 */
public record Outcome(
    String base,
    Map<String, Object> outputs,
    SettingsFile record,
    Supplier<Map<String, String>> source,
    @Nullable Supplier<ImagePlus> portrait,
    @Nullable InputException failure,
    List<Path> inputs) {
  public static final String NUMBERS = "numbers";
  public static final String PICTURE = "picture";
  public static final String TABLE = "table";

  public Outcome renamed(String name) {
    return new Outcome(name, outputs, record, source, portrait, failure, inputs);
  }

  /** The one picture that best stands for the result, if there is any. */
  public Optional<ImagePlus> look() {
    return outputs.get(PICTURE) instanceof ImagePlus picture
        ? Optional.of(picture)
        : Optional.ofNullable(portrait).filter(unused -> Sheet.canDraw()).map(Supplier::get);
  }

  /** With just these outputs and the main table. */
  public Outcome only(List<String> names) {
    Map<String, Object> kept = new LinkedHashMap<>(outputs);
    kept.keySet().removeIf(name -> !name.equals(TABLE) && !names.contains(name));
    return new Outcome(base, kept, record, source, portrait, failure, inputs);
  }

  public Outcome from(Map<String, String> known) {
    return new Outcome(base, outputs, record, () -> known, portrait, failure, inputs);
  }

  /** With further files that saving must not harm. */
  public Outcome sparing(List<Path> more) {
    return new Outcome(
        base,
        outputs,
        record,
        source,
        portrait,
        failure,
        Stream.concat(inputs.stream(), more.stream()).toList());
  }

  /** Numbers become TIFF, pictures PNG, tables CSV, and the settings JSON. Returns the files. */
  public List<Path> save(Path folder, Monitor monitor) {
    try (ResultFiles files = new ResultFiles(folder, base, inputs);
        Checkpoint.Scope unused = Checkpoint.open(() -> monitor.progress(1))) {
      outputs.forEach(
          (name, output) -> {
            String suffix = List.of(NUMBERS, PICTURE, TABLE).contains(name) ? "" : "_" + name;
            if (output instanceof ResultsTable table) {
              files.csv(suffix, table);
            } else if (output instanceof ImagePlus image
                && (image.getBitDepth() == 32 || name.equals(NUMBERS))) {
              files.tiff(suffix, image);
            } else if (output instanceof ImagePlus image) {
              files.png(suffix, Pictures.flatten(image));
            }
          });
      if (portrait != null && Sheet.canDraw()) {
        files.png("", Pictures.flatten(portrait.get()));
      }
      return files.commit(record.withSource(source.get()), monitor);
    }
  }
}
