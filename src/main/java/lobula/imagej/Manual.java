package lobula.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import ij.gui.GUI;
import ij.plugin.BrowserLauncher;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.swing.BorderFactory;
import javax.swing.JEditorPane;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import javax.swing.event.HyperlinkEvent;
import javax.swing.text.html.HTMLDocument;
import lobula.run.Catalog;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** The pages of docs/, rendered in a window. */
final class Manual extends JFrame {
  private static final long serialVersionUID = 1;

  private static final List<String> PAGES =
      List.of(
          "walkthroughs",
          "desktop",
          "velocity",
          "beats",
          "tuning",
          "files",
          "limits",
          "commands",
          "scripting",
          "models",
          "validation",
          "performance",
          "installing",
          "architecture");

  private final JEditorPane view = new JEditorPane();
  private final JList<String> contents =
      new JList<>(
          PAGES.stream()
              .map(page -> markdown(page).lines().findFirst().orElseThrow().substring(2))
              .toArray(String[]::new));

  Manual() {
    super("Lobula manual");
    view.setEditable(false);
    view.setContentType("text/html");
    view.setBorder(BorderFactory.createEmptyBorder(4, 16, 16, 16));
    view.addHyperlinkListener(
        event -> {
          if (event.getEventType().equals(HyperlinkEvent.EventType.ACTIVATED)) {
            follow(event.getDescription());
          }
        });
    contents.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    contents.setBorder(BorderFactory.createEmptyBorder(12, 8, 8, 8));
    contents.addListSelectionListener(
        event -> {
          if (contents.getSelectedIndex() >= 0) {
            turnTo(PAGES.get(contents.getSelectedIndex()));
          }
        });
    contents.setSelectedIndex(0);
    add(new JScrollPane(contents), BorderLayout.WEST);
    add(new JScrollPane(view), BorderLayout.CENTER);
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
    setSize(new Dimension(1040, 680));
    GUI.centerOnImageJScreen(this);
  }

  private void turnTo(String page) {
    HTMLDocument document = (HTMLDocument) view.getEditorKit().createDefaultDocument();
    document.setBase(requireNonNull(Manual.class.getResource("/lobula/docs/" + page + ".md")));
    view.setDocument(document);
    view.setText(html(page));
    view.setCaretPosition(0);
  }

  private void follow(String link) {
    String page = link.replaceFirst("(\\.md)?(#.*)?$", "");
    if (link.startsWith("https:")) {
      new BrowserLauncher().run(link);
    } else if (PAGES.contains(page)) {
      contents.setSelectedIndex(PAGES.indexOf(page));
    }
    EventQueue.invokeLater(() -> view.scrollToReference(link.replaceFirst(".*#", "")));
  }

  private static String markdown(String page) {
    return new String(Catalog.resource("docs/" + page + ".md"), UTF_8);
  }

  /** Swing knows only old HTML: anchors by name, and sizes as attributes. */
  static String html(String page) {
    List<Extension> tables = List.of(TablesExtension.create());
    String body =
        HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(markdown(page)));
    return "<html><head><style>body {font-family: sans-serif; font-size: 11px} code, pre"
        + " {font-family: monospaced; font-size: 11px} pre {background-color: #f2f2f2;"
        + " padding: 6px} th {text-align: left; background-color: #e6e6e6} td"
        + " {border-bottom: 1px solid #cccccc}</style></head><body>"
        + Pattern.compile("<h[23]>(.*)</h[23]>")
            .matcher(body)
            .replaceAll(
                heading ->
                    "<a name='"
                        + heading
                            .group(1)
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("<.*?>|[^\\w -]", "")
                            .replace(' ', '-')
                        + "'></a>$0")
            .replace("<table>", "<table cellspacing='0' cellpadding='4'>")
            .replaceAll("</?t(head|body)>", "")
            .replace(" />", ">")
            .replace("<img ", "<img width='760' ")
        + "</body></html>";
  }
}
