package lobula.imagej;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Option;

/** Help as HTML, made from the commands' declarations. */
final class HelpPages {
  private HelpPages() {}

  static String options(Declaration command, List<Option> options) {
    return page(
        command.label(),
        command.description(),
        options.stream()
            .map(
                option ->
                    "<b>"
                        + option.label()
                        + "</b>, in macros <tt>"
                        + option.name()
                        + "</tt><br>"
                        + option.fullHelp()));
  }

  static String guide() {
    return page(
        "Lobula",
        "Open a movie, or one of the Walk-through Samples, choose from Analyse by Task and press"
            + " OK. The defaults suit most microscopy. Each dialog's Help button explains its"
            + " options, and Esc stops a run.",
        Catalog.all().stream()
            .map(command -> "<b>" + command.label() + "</b><br>" + command.description()));
  }

  private static String page(String title, String lead, Stream<String> paragraphs) {
    return paragraphs
        .map(paragraph -> "<p>" + paragraph + "</p>")
        .collect(
            Collectors.joining(
                "",
                "<html><body style='width: 480px'><h2>" + title + "</h2><p>" + lead + "</p>",
                "</body></html>"));
  }
}
