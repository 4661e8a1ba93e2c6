package lobula.imagej;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.Color;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.swing.Timer;
import lobula.movie.Settings;
import lobula.run.Declaration;
import lobula.run.DryRun;
import lobula.run.Option;
import org.jspecify.annotations.Nullable;

/**
 * A dialog that checks its form as the user types, and stays open on OK while something is wrong.
 */
final class CheckedDialog extends GenericDialog {
  private static final long serialVersionUID = 1;

  /** A value is judged once it has stood for this long, so that half a word is no fault. */
  private static final int PAUSE_MILLIS = 400;

  /** In characters and lines. */
  private static final int WIDTH = 56;

  private static final int LINES = 3;

  final transient Form form;
  final MultiLineLabel message =
      new MultiLineLabel(("\u00a0".repeat(WIDTH) + "\n").repeat(LINES).strip());

  private final transient Declaration command;
  private final transient @Nullable ImagePlus image;
  private final transient UnaryOperator<Settings> whole;
  private final boolean main;
  private transient Settings typed = Settings.DEFAULTS;
  private transient Settings judged = Settings.DEFAULTS;

  /**
   * {@code whole} adds the options of the other dialogs to this one's. The {@code main} one answers
   * for all of them.
   */
  CheckedDialog(
      String title,
      Declaration command,
      @Nullable ImagePlus image,
      List<Option> options,
      UnaryOperator<Settings> whole,
      boolean main) {
    super(title);
    this.command = command;
    this.image = image;
    this.whole = whole;
    this.main = main;
    form = new Form(this, options);
    message.setForeground(new Color(0xb00000));
  }

  /** Returns whether the user pressed OK. */
  boolean ask() {
    // What is merely not filled in yet is no fault.
    check(false);
    Timer timer =
        new Timer(
            PAUSE_MILLIS,
            event -> {
              Settings now = whole.apply(form.values());
              if (now.equals(typed) && !now.equals(judged)) {
                check(true);
              }
              typed = now;
            });
    timer.start();
    try {
      showDialog();
    } finally {
      timer.stop();
    }
    return !wasCanceled();
  }

  /** Explains each auto, marks what is wrong, and returns whether the dialog may close. */
  boolean check(boolean telling) {
    judged = whole.apply(form.values());
    // Without a movie, an analysis's options cannot be judged.
    DryRun dryRun =
        command.isAnalysis() && image == null
            ? new DryRun(Map.of(), Optional.empty())
            : command.dryRun(judged, image);
    Complaint complaint =
        dryRun
            .fault()
            .filter(fault -> telling || command.isAnalysis())
            .map(fault -> Complaint.of(command, fault))
            .orElse(Complaint.NONE);
    for (Control control : form.controls) {
      String meaning = dryRun.meanings().get(control.option.name());
      if (meaning != null || dryRun.fault().isEmpty()) {
        control.explain(
            meaning == null
                ? command.isAnalysis() && image == null ? "" : "unused"
                : meaning.equals(Settings.AUTO)
                    ? "from the data"
                    : meaning.replaceAll("(\\.0*[1-9]\\d{3})\\d+", "$1"));
      }
      control.mark(complaint.options().contains(control.option.name()));
    }
    boolean here =
        form.controls.stream()
            .anyMatch(control -> complaint.options().contains(control.option.name()));
    say(
        complaint.text()
            + (main && !here && !complaint.options().isEmpty()
                ? " See "
                    + (CommandDialog.DISPLAY.containsAll(complaint.options())
                        ? "Display."
                        : "Advanced.")
                : ""));
    // Another dialog may hold the cure.
    return dryRun.fault().isEmpty()
        || (!main && !form.values().asMap().keySet().containsAll(complaint.options()))
        || (!main && !here);
  }

  void say(String words) {
    String lines = Errors.wrap(words, WIDTH);
    message.setText(lines + "\n\u00a0".repeat(Math.max(0, LINES - (int) lines.lines().count())));
    message.getAccessibleContext().setAccessibleDescription(words);
    if (isShowing()
        && (message.getPreferredSize().height > message.getHeight()
            || message.getPreferredSize().width > message.getWidth())) {
      message.invalidate();
      pack();
    }
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    if (!event.getSource().equals(getButtons()[0]) || check(true)) {
      super.actionPerformed(event);
    }
  }

  @Override
  public void keyPressed(KeyEvent event) {
    if (event.getKeyCode() != KeyEvent.VK_ENTER || check(true)) {
      super.keyPressed(event);
    }
  }
}
