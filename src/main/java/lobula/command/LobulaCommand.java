package lobula.command;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import lobula.movie.Internal;
import lobula.movie.Settings;
import lobula.run.Declaration;
import lobula.run.Operation;
import lobula.run.StatusBar;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * What all commands share. An option is a String field, named as users write it and initialised to
 * its default. It is text because SciJava would silently turn a mistyped number into 0; {@link
 * Options} reads it strictly instead. Commands are not visible to SciJava, as Fiji's search would
 * list each beside its menu entry.
 */
@Internal
public abstract class LobulaCommand extends Operation implements Command {
  static final String AUTO = Settings.AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Numbers (32-bit)")
  @Nullable ImagePlus numbers;

  @Parameter(type = ItemIO.OUTPUT, label = "Picture")
  @Nullable ImagePlus picture;

  @Parameter(type = ItemIO.OUTPUT, label = "Results")
  @Nullable ResultsTable table;

  LobulaCommand() {}

  @Override
  public final void run() {
    perform(new Declaration(getClass()), new StatusBar());
  }
}
