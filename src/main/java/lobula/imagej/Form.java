package lobula.imagej;

import ij.gui.GenericDialog;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import java.awt.Button;
import java.awt.Choice;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DropTarget;
import java.awt.dnd.DropTargetAdapter;
import java.awt.dnd.DropTargetDropEvent;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lobula.movie.Settings;
import lobula.run.Option;

/**
 * The controls for some of a command's options. They are not the dialog's own, whose getNext
 * methods would record keys made from the labels.
 */
final class Form {
  /** More rows than this would not fit a small screen. */
  private static final int MOST_ROWS = 15;

  private static final String OTHER_ROI = "a file or rectangle...";

  final Panel panel = new Panel(new GridBagLayout());
  final List<Control> controls = new ArrayList<>();

  Form(GenericDialog dialog, List<Option> options) {
    List<Option> narrow = options.stream().filter(option -> option.style().isEmpty()).toList();
    int columns = Math.max(1, (narrow.size() + MOST_ROWS - 1) / MOST_ROWS);
    int rows = (narrow.size() + columns - 1) / columns;
    int below = columns == 1 ? 0 : rows;
    for (Option option : options) {
      Control control =
          option.name().equals("roi") ? roiList(option) : new Control(option, option.choices());
      control.widget.addKeyListener(dialog);
      int place = columns == 1 ? -1 : narrow.indexOf(option);
      int column = place < 0 ? 0 : 2 * (place / rows);
      int row = place < 0 ? below++ : place % rows;
      if (!option.yesOrNo()) {
        panel.add(new Label(control.label()), cell(column, row, 1, GridBagConstraints.EAST));
      }
      panel.add(
          option.file() || option.folder() ? withBrowse(control) : control.widget,
          cell(
              column + 1,
              row,
              place < 0 ? GridBagConstraints.REMAINDER : 1,
              GridBagConstraints.WEST));

      if (control.widget instanceof TextField field) {
        field.addFocusListener(
            new FocusAdapter() {
              @Override
              public void focusGained(FocusEvent event) {
                // So that typing replaces the explanation of auto.
                if (control.get().equals(Settings.AUTO)) {
                  field.selectAll();
                }
              }
            });
      }
      controls.add(control);
    }
  }

  static GridBagConstraints cell(int column, int row, int span, int anchor) {
    return new GridBagConstraints(
        column, row, span, 1, 0, 0, anchor, GridBagConstraints.NONE, new Insets(2, 4, 2, 4), 0, 0);
  }

  private static Control roiList(Option option) {
    Control control =
        new Control(option, List.of(Settings.AUTO, "none", "selection", "manager", OTHER_ROI));
    ((Choice) control.widget)
        .addItemListener(
            event -> {
              if (control.get().equals(OTHER_ROI)) {
                control.set(Settings.AUTO);
                GenericDialog question = new GenericDialog("ROI");
                question.addMessage(
                    "A .roi or .zip file, or a rectangle in pixels as x,y,width,height.");
                question.addFileField("ROI", "", 30);
                question.showDialog();
                String text =
                    ((TextField) question.getStringFields().firstElement()).getText().strip();
                control.set(question.wasCanceled() || text.isEmpty() ? Settings.AUTO : text);
              }
            });
    return control;
  }

  private static Panel withBrowse(Control control) {
    Button browse = new Button("Browse");
    Stream.of(control.widget.getKeyListeners()).forEach(browse::addKeyListener);
    browse.addActionListener(
        event ->
            Optional.ofNullable(
                    control.option.folder()
                        ? new DirectoryChooser(control.label()).getDirectory()
                        : new OpenDialog(control.label()).getPath())
                .ifPresent(control::set));
    control.widget.setDropTarget(
        new DropTarget(
            control.widget,
            new DropTargetAdapter() {
              @Override
              public void drop(DropTargetDropEvent event) {
                event.acceptDrop(DnDConstants.ACTION_COPY);
                try {
                  if (event.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)
                          instanceof List<?> files
                      && !files.isEmpty()) {
                    control.set(files.get(0).toString());
                  }
                  event.dropComplete(true);
                } catch (UnsupportedFlavorException | IOException noFile) {
                  event.dropComplete(false);
                }
              }
            }));
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    row.add(control.widget);
    row.add(browse);
    return row;
  }

  Settings values() {
    Map<String, String> values = new LinkedHashMap<>();
    controls.forEach(
        control ->
            values.put(
                control.option.name(),
                control.get().equals(OTHER_ROI) ? Settings.AUTO : control.get()));
    return Settings.of(values);
  }

  void set(Settings values) {
    controls.forEach(
        control ->
            control.set(
                values.asMap().getOrDefault(control.option.name(), control.option.fallback())));
  }
}
