package lobula.analysis.velocity;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import lobula.analysis.velocity.frames.Frame;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.VelocityField;
import lobula.analysis.velocity.output.WindowMean;
import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Windows;

/** Shares each block out among the windows that it reaches, and hands each on once it is over. */
final class WindowQueue {
  private final Cells cells;
  private final Windows windows;
  private final Report report;
  private final VelocityStream.WindowSink sink;
  private int window;
  private WindowMean mean;

  /** By window: the pixels that are missing in all of its frames so far. */
  private final Map<Integer, BitSet> missing = new HashMap<>();

  WindowQueue(Cells cells, Windows windows, Report report, VelocityStream.WindowSink sink) {
    this.cells = cells;
    this.windows = windows;
    this.report = report;
    this.sink = sink;
    mean = new WindowMean(cells);
  }

  void see(List<Frame> frames, int start) {
    for (int slot = 0; slot < frames.size(); slot++) {
      BitSet own = frames.get(slot).missing();
      missing.computeIfAbsent(windows.of(start + slot), unused -> (BitSet) own.clone()).and(own);
    }
  }

  void add(BlockFlow flow) {
    List<FramePair> pairs = flow.pairs();
    NavigableMap<Integer, BlockFlow.Part> parts = new TreeMap<>();
    for (int i = 0; i < pairs.size(); i++) {
      for (int t = pairs.get(i).from() + 1; t <= pairs.get(i).to(); t++) {
        parts.merge(
            windows.of(t),
            new BlockFlow.Part(i, i + 1),
            (old, next) -> new BlockFlow.Part(old.from(), next.to()));
      }
    }
    Iterator<FlowEstimate> estimates = flow.solve(List.copyOf(parts.values())).iterator();
    for (int reached : parts.keySet()) {
      while (window < reached) {
        close();
      }
      mean.add(
          estimates.next(),
          pairs.stream()
              .mapToInt(pair -> pair.stepsWithin(windows.start(reached), windows.end(reached)))
              .sum());
    }
  }

  void finish() {
    while (window < windows.count()) {
      close();
    }
  }

  private void close() {
    BitSet absent = Objects.requireNonNullElseGet(missing.remove(window), BitSet::new);
    FlowEstimate estimate = mean.estimate();
    VelocityField field = VelocityField.of(cells, estimate).without(absent);
    if (!mean.isEmpty()) {
      report.gaps().add(field, absent, estimate.stripedCells());
    }
    sink.accept(window++, field, absent);
    mean = new WindowMean(cells);
  }
}
