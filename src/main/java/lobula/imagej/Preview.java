package lobula.imagej;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.swing.Timer;
import lobula.engine.stream.Monitor;
import lobula.io.image.Excerpts;
import lobula.movie.LobulaException;
import lobula.movie.Movie;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.picture.Pictures;
import lobula.run.Declaration;
import lobula.run.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A picture inside a dialog that follows its settings. The work is done on a thread of its own, on
 * a short stretch of the movie, and no ImageJ window, table or log line comes of it.
 */
final class Preview implements AutoCloseable {
  private static final int POLL_MILLIS = 80;
  private static final int SIDE = 320;

  /** The slowest analysis gets through this many in about a third of a second. */
  private static final int PIXELS = 4_000_000;

  private static final int WIDTH = 560;
  private static final int HEIGHT = 440;
  private static final int TEXT_LINES = 3;

  private record Shown(@Nullable BufferedImage picture, String text) {}

  private final Declaration command;
  private final ImagePlus image;
  private final Timer timer;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Lobula preview");
            thread.setDaemon(true);
            return thread;
          });
  final Checkbox ticked = new Checkbox("Preview");
  final Canvas view = new View();
  private volatile @Nullable Settings wanted;
  private volatile Shown shown = new Shown(null, "");

  /** The dialog adds {@link #ticked}, and the {@link #view} that it opens. */
  Preview(GenericDialog dialog, Declaration command, ImagePlus image, Supplier<Settings> settings) {
    this.command = command;
    this.image = image;
    view.setVisible(false);
    ticked.addItemListener(
        event -> {
          view.setVisible(ticked.getState());
          dialog.pack();
          GUI.centerOnImageJScreen(dialog);
        });
    timer = new Timer(POLL_MILLIS, event -> follow(ticked.getState() ? settings.get() : null));
    timer.start();
  }

  private void follow(@Nullable Settings settings) {
    if (!Objects.equals(settings, wanted) && !worker.isShutdown()) {
      wanted = settings;
      if (settings != null) {
        worker.execute(() -> compute(settings));
      }
    }
  }

  private void compute(Settings settings) {
    Monitor monitor =
        Monitor.of(
            share -> {
              if (!settings.equals(wanted)) {
                throw new CancellationException();
              }
            },
            message -> {});
    try {
      monitor.progress(0);
      if (!Settings.AUTO.equals(settings.asMap().get("axes"))) {
        throw new UsageException("There is no preview while Axes is set.");
      }
      boolean selected =
          List.of(Settings.AUTO, "selection").contains(settings.asMap().getOrDefault("roi", ""));
      ImagePlus excerpt =
          Excerpts.around(
              image,
              selected ? image.getRoi() : null,
              command.needsWholeFrames() ? Movie.MAX_SIDE : SIDE,
              command.needsWholeFrames() ? 0 : PIXELS);
      Outcome outcome =
          command.run(
              settings
                  .without("roi")
                  .without("overlay")
                  .without("window")
                  .without("first_frame")
                  .without("last_frame"),
              excerpt,
              monitor);
      shown =
          new Shown(
              outcome.look().map(Pictures::first).orElse(null),
              String.join(" ", outcome.record().notes()));
    } catch (LobulaException e) {
      shown = new Shown(null, String.valueOf(e.getMessage()));
    } catch (CancellationException outdated) {
      return;
    }
    view.getAccessibleContext()
        .setAccessibleDescription(
            shown.picture() == null ? shown.text() : "Preview with " + settings);
    view.repaint();
  }

  /** Waits for the worker to let go of the movie, which the real run is about to read. */
  @Override
  public void close() {
    timer.stop();
    wanted = null;
    worker.shutdown();
    try {
      worker.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final class View extends Canvas {
    private static final long serialVersionUID = 1;

    @Override
    public Dimension getPreferredSize() {
      return new Dimension(Preview.WIDTH, Preview.HEIGHT);
    }

    @Override
    public void paint(Graphics graphics) {
      Shown now = shown;
      Graphics2D pen = (Graphics2D) graphics;
      pen.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
      pen.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      pen.setColor(Color.WHITE);
      pen.fillRect(0, 0, getWidth(), getHeight());
      int line = pen.getFontMetrics().getHeight();
      int room = Math.min(getHeight(), Preview.HEIGHT) - TEXT_LINES * line;
      BufferedImage picture = now.picture();
      if (picture != null) {
        double scale =
            Math.min((double) getWidth() / picture.getWidth(), (double) room / picture.getHeight());
        pen.drawImage(
            picture,
            0,
            0,
            (int) (scale * picture.getWidth()),
            (int) (scale * picture.getHeight()),
            null);
      }
      pen.setColor(Color.BLACK);
      List<String> lines = Errors.wrap(now.text(), 84).lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        pen.drawString(lines.get(i), 4, (picture == null ? 0 : room) + (i + 1) * line - 3);
      }
    }
  }
}
