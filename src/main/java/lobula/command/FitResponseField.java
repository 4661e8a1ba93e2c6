package lobula.command;

import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lobula.analysis.selfmotion.FieldFit;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.Images;
import lobula.io.table.FieldTable;
import lobula.model.matched.MatchedFilter;
import lobula.picture.FieldPictures;
import lobula.run.Declaration;
import lobula.settings.Options;
import lobula.settings.SelfMotionOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits matched filters to a measured response field. */
@Plugin(
    type = Command.class,
    headless = true,
    visible = false,
    label = "Fit Response Field",
    description =
        "Fits the linear and the plateau model to a table of measured local sensitivities, and"
            + " tests each by chi-squared.",
    attrs = {
      @Attr(name = Declaration.OMIT, value = "numbers"),
      @Attr(name = Declaration.BASIC, value = "file filter"),
      @Attr(name = Declaration.POSITIONAL, value = "file")
    })
public final class FitResponseField extends LobulaCommand {
  @Parameter(
      required = false,
      persist = false,
      label = "Table",
      description =
          "A CSV or tab-separated file with the columns azimuth and elevation, in degrees,"
              + " sensitivity and standard deviation, and if they were measured the preferred"
              + " directions.",
      style = "open")
  String file = AUTO;

  @Parameter(
      required = false,
      persist = false,
      label = "Filter",
      description = "The kind of self-motion that the cell is thought to signal.",
      choices = {"rotation", "translation"})
  String filter = "rotation";

  @Parameter(
      required = false,
      persist = false,
      label = "Preferred directions",
      description =
          "Whether a column of preferred directions is fitted too. They are in degrees"
              + " counterclockwise from rightward, as the fly sees them: 270 is down.",
      choices = {"use", "ignore"})
  String directions = "use";

  @Parameter(type = ItemIO.OUTPUT, label = "Table of points")
  @Nullable ResultsTable points;

  @Override
  protected Work plan(Options options, Monitor monitor) {
    MatchedFilter.Kind kind = SelfMotionOptions.kind(options);
    Path path = FileNames.path(options.text("file"));
    boolean directions = SelfMotionOptions.directions(options);
    return () -> show(FieldFit.run(kind, FieldTable.read(path, directions, monitor), monitor));
  }

  private Runnable show(FieldFit.Result result) {
    table = Images.of(result.fits());
    points = Images.of(result.points());
    return () -> picture = FieldPictures.fit(FileNames.stem(source().orElseThrow()), result);
  }

  @Override
  protected Optional<String> source() {
    return Optional.of(FileNames.name(FileNames.path(file.strip())));
  }

  @Override
  protected List<Path> files() {
    return List.of(FileNames.path(file.strip()));
  }
}
