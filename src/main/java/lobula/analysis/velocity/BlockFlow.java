package lobula.analysis.velocity;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lobula.analysis.velocity.background.Background;
import lobula.analysis.velocity.background.BackgroundSeparation;
import lobula.analysis.velocity.background.Fluctuations;
import lobula.analysis.velocity.background.Layer;
import lobula.analysis.velocity.background.MeanImage;
import lobula.analysis.velocity.background.StillLayer;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.StepSink;
import lobula.analysis.velocity.output.VelocityField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.PairFit;
import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.analysis.velocity.validation.MixedMotion;
import org.jspecify.annotations.Nullable;

/** The flow in one block of frames: read as it is, and behind a still layer where there is one. */
final class BlockFlow {
  /** The trust in one of two readings that disagree; both may be wrong. */
  private static final float DISPUTED = 0.4f;

  /** The pairs {@code from} up to {@code to}. */
  record Part(int from, int to) {}

  private record Behind(MeanImage mean, EnsembleFlow flow, boolean[] fluctuates) {
    static Behind of(FlowWorkspace workspace, MeanImage mean) {
      EnsembleFlow flow = EnsembleFlow.ofFluctuations(workspace, mean.pairs());
      return new Behind(mean, flow, Fluctuations.find(workspace, flow));
    }
  }

  private final FlowWorkspace workspace;
  private final EnsembleFlow kept;
  private final @Nullable Behind behind;
  private final BackgroundSeparation choice;
  private final Layer[] layers;

  /** For each cell: the probability that what is read there is one layer, and the right one. */
  private final float[] trust;

  private final FlowEstimate whole;

  BlockFlow(FlowWorkspace workspace, List<FramePair> pairs, Background background, Report report) {
    this.workspace = workspace;
    kept = EnsembleFlow.ofFrames(workspace, pairs);
    StillLayer still =
        background == Background.KEEP || pairs().size() < Background.LEAST_PAIRS
            ? null
            : new StillLayer(workspace, pairs());
    if (still != null && (background == Background.REMOVE || still.isAnywhere())) {
      MeanImage mean = new MeanImage(workspace, pairs());
      behind = mean.without(() -> Behind.of(workspace, mean));
      choice =
          background == Background.REMOVE
              ? BackgroundSeparation.forced(behind.fluctuates)
              : BackgroundSeparation.choose(workspace, still, kept, behind.flow, behind.fluctuates);
    } else {
      behind = null;
      choice = BackgroundSeparation.none(workspace.finest().count());
    }
    layers = choice.layers();
    LucasKanadeFit other = behind == null ? kept.whole() : behind.flow.whole();
    MixedMotion mixture = MixedMotion.of(workspace, kept.whole());
    trust = new float[layers.length];
    for (int cell = 0; cell < layers.length; cell++) {
      mixture.mixed()[cell] &=
          layers[cell] == Layer.SINGLE
              && !choice.undecided()[cell]
              && background != Background.KEEP;
      trust[cell] = mixture.mixed()[cell] || choice.undecided()[cell] ? DISPUTED : 1;
    }
    report.removed(removedShare());
    report.undecided().add(choice.undecided(), kept.whole().velocity(), other.velocity());
    report.mixed().add(mixture.mixed(), mixture.quick(), mixture.slow());
    FlowEstimate asItIs = FlowEstimate.of(workspace, kept.whole());
    whole = merge(asItIs, behind == null ? asItIs : FlowEstimate.of(workspace, other));
  }

  /** Those that are not left out as cuts. */
  List<FramePair> pairs() {
    return kept.pairs();
  }

  /** The share of the cells in which flow is read behind a still layer. */
  double removedShare() {
    return choice.share(Layer.FLOW);
  }

  /** The mean flow in each part. */
  List<FlowEstimate> solve(List<Part> parts) {
    if (parts.equals(List.of(new Part(0, pairs().size())))) {
      return List.of(whole);
    }
    List<FlowEstimate> asItIs = solve(kept, parts);
    List<FlowEstimate> removed =
        behind == null || removedShare() == 0
            ? asItIs
            : behind.mean.without(() -> solve(behind.flow, parts));
    return IntStream.range(0, parts.size())
        .mapToObj(i -> merge(asItIs.get(i), removed.get(i)))
        .toList();
  }

  private List<FlowEstimate> solve(EnsembleFlow flow, List<Part> parts) {
    Function<Part, FlowEstimate> solve =
        part -> FlowEstimate.of(workspace, flow.solve(part.from, part.to));
    return workspace.each(parts.size(), i -> solve.apply(parts.get(i)));
  }

  private FlowEstimate merge(FlowEstimate asItIs, FlowEstimate removed) {
    FlowEstimate merged = FlowEstimate.none(layers.length);
    for (int cell = 0; cell < layers.length; cell++) {
      merged.copy(cell, layers[cell] == Layer.FLOW ? removed : asItIs);
      merged.trust()[cell] *= trust[cell];
      if (layers[cell] == Layer.STILL) {
        merged.velocity().x()[cell] = 0;
        merged.velocity().y()[cell] = 0;
      }
    }
    merged.allowForEdges(workspace.finest());
    return merged;
  }

  /** Hands over each pair's velocity: the block's mean, and how the pair departs from it. */
  void tellSteps(StepSink sink) {
    VelocityField mean = VelocityField.of(workspace.finest().cells(), whole);
    IntFunction<Step> asItIs = steps(kept);
    IntFunction<Step> removed = behind == null || removedShare() == 0 ? asItIs : steps(behind.flow);
    for (int i = 0; i < pairs().size(); i++) {
      Step step = asItIs.apply(i);
      Step other = removed == asItIs ? step : removed.apply(i);
      float[] right = new float[layers.length];
      float[] up = new float[layers.length];
      float[] error = new float[layers.length];
      float[] speed = new float[layers.length];
      for (int cell = 0; cell < layers.length; cell++) {
        Step own = layers[cell] == Layer.FLOW ? other : step;
        right[cell] = mean.right()[cell] + own.measured.x()[cell];
        up[cell] = mean.up()[cell] - own.measured.y()[cell];
        error[cell] = own.error[cell];
        double x = mean.right()[cell] + own.proven.x()[cell];
        double y = (mean.up()[cell] - own.proven.y()[cell]) / workspace.aspect();
        speed[cell] =
            layers[cell] == Layer.STILL ? 0 * mean.right()[cell] : (float) Math.sqrt(x * x + y * y);
      }
      VelocityField field =
          new VelocityField(mean.cells(), right, up, mean.confidence(), error, mean.tooFast());
      for (int t = pairs().get(i).from() + 1; t <= pairs().get(i).to(); t++) {
        sink.accept(t, field, speed);
      }
    }
  }

  private record Step(VectorField proven, VectorField measured, float[] error) {}

  private IntFunction<Step> steps(EnsembleFlow flow) {
    VectorField proven = flow.mean(PairFit::velocity);
    VectorField measured = flow.mean(PairFit::measured);
    UnaryOperator<float[]> fine = plane -> workspace.tracking().resample(plane, workspace.finest());
    return i -> {
      PairFit fit = flow.fits().get(i);
      return new Step(
          fit.velocity().minus(proven).map(fine),
          fit.measured().minus(measured).map(fine),
          fine.apply(fit.error()));
    };
  }
}
