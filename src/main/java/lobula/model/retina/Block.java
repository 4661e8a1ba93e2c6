package lobula.model.retina;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lobula.engine.stream.Workers;
import lobula.model.optics.SampledFrame;
import lobula.movie.Pixels;
import org.jspecify.annotations.Nullable;

/** A few consecutive frames as the sampling units saw them. */
public final class Block {
  final @Nullable SampledFrame[] frames;
  final Pixels.Survey[] surveys;

  /** What each frame is still to be multiplied by, on its way into the stages. */
  final float[] gains;

  private final Workers workers;
  private final List<Stripe> stripes = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  int start;
  private int end;
  private int done;

  Block(int size, Workers workers) {
    this.workers = workers;
    frames = new SampledFrame[size];
    surveys = new Pixels.Survey[size];
    gains = new float[size];
  }

  void cut(Stream<Stripe> into, Stream<Band> byWorker) {
    into.forEach(stripes::add);
    byWorker.forEach(bands::add);
  }

  SampledFrame frame(int slot) {
    return Objects.requireNonNull(frames[slot]);
  }

  void hold(int first, int count) {
    start = first;
    done = first;
    end = first + count;
  }

  /** The first frame. */
  public int start() {
    return start;
  }

  /** The first frame after the block. */
  public int end() {
    return end;
  }

  /** Frame t's mean absolute value, after any normalization. */
  public double level(int t) {
    return surveys[t - start].level();
  }

  /**
   * Takes the stages on to the frame before {@code to}, and gives the task each row of the frames
   * from {@code from} on. It gets the rows of a stripe in order, on one thread, and one frame after
   * another. No frame can be had twice.
   */
  public void advance(int from, int to, Band.Task task) {
    int first = done;
    if (first < to) {
      done = to;
      workers.forEach(
          stripes.size(),
          (worker, stripe) -> {
            for (int t = first; t < to; t++) {
              stripes.get(stripe).step(this, t, worker, bands.get(worker), t < from ? null : task);
            }
          });
    }
  }
}
