package lobula.cli;

import lobula.run.Catalog;
import picocli.CommandLine.Help;

/** The help that lists all commands. */
final class Usage {
  private Usage() {}

  static String overview() {
    Help.TextTable table =
        Help.TextTable.forColumns(
            Help.defaultColorScheme(Help.Ansi.OFF),
            new Help.Column(22, 2, Help.Column.Overflow.SPAN),
            new Help.Column(76, 0, Help.Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    Catalog.all().forEach(command -> table.addRowValues(command.name(), command.description()));
    table.addRowValues("gui [FILE...]", "Opens ImageJ with Lobula in its Plugins menu.");
    table.addRowValues("macro FILE [ARG]", "Runs an ImageJ macro without a display.");
    return """
    Lobula measures motion in movies with the fly's motion pathway.

    Usage: lobula COMMAND [INPUT] [--option value]... [--out FOLDER]

    %s
    'lobula COMMAND --help' lists a command's options.
    Exit codes: 0 done, 1 an input failed, 2 wrong usage.
    """
        .formatted(table);
  }
}
