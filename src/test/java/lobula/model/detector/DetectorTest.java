package lobula.model.detector;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lobula.analysis.collator.FlowSource;
import lobula.analysis.collator.TraceAnalysis;
import lobula.analysis.collator.TraceSettings;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.analysis.direction.DirectionSettings;
import lobula.analysis.response.ResponseAnalysis;
import lobula.analysis.response.ResponseSettings;
import lobula.analysis.response.Sensor;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;
import lobula.io.image.Stacks;
import lobula.model.collator.Network;
import lobula.model.collator.Tuning;
import lobula.model.retina.Block;
import lobula.model.retina.Optics;
import lobula.model.retina.Pathway;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;
import lobula.movie.Region;
import lobula.movie.Table;
import lobula.testing.Movies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A detector that the product does not have runs in a map, a response and collators, through the
 * interface alone.
 */
class DetectorTest {
  private static final Pathway PATHWAY = new Pathway(Optics.BARE.withSpacing(2), 4);

  /** A correlator of brightening alone, which it rectifies before the delay. */
  private record OnCorrelator() implements Detector {
    private static final Stage ON = Stage.SAMPLED.highPass(3).rectified(1);

    @Override
    public List<Stage> stages() {
      return List.of(ON, ON.lowPass(2));
    }

    @Override
    public Row row(Retina retina, Baseline baseline, boolean vertical) {
      Row products =
          new CorrelatorRow(
              retina.tap(ON, vertical),
              retina.tap(ON.lowPass(2), vertical),
              baseline,
              retina.job().movie().width());
      // Only what a detector must have, so that the interface's own methods do the rest.
      return new Row() {
        @Override
        public void load(Block block, int t, int y) {
          products.load(block, t, y);
        }

        @Override
        public void cells(float[] preferred, float[] opposite) {
          products.cells(preferred, opposite);
        }

        @Override
        public void inputDifference(float[] out) {
          products.inputDifference(out);
        }
      };
    }
  }

  /** An edge that rises by a pixel in each frame, and leaves light (1) or dark (-1) behind it. */
  private static Job edge(int polarity) {
    return new Job(
        Stacks.movie(
            Movies.of(32, 32, 44, (x, y, t) -> 2 + polarity * Math.tanh((y + t - 38) / 2)),
            1,
            1,
            Monitor.SILENT),
        Monitor.SILENT,
        2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void itAnswersOnEdgesAlone(int polarity) {
    Detector detector = new OnCorrelator();
    try (Job job = edge(polarity)) {
      List<Region> whole = Region.orWhole(List.of(), job.movie());
      Table map =
          DirectionAnalysis.run(
                  job,
                  new DirectionSettings(PATHWAY, detector, 1, 2, new Windows(44, 44, 0)),
                  whole)
              .summary();
      Sensor sensor =
          new Sensor(PATHWAY, new OpponentReadout(detector, true, 2, new Subtraction.Linear(1)));
      Table response =
          ResponseAnalysis.run(job, new ResponseSettings(Signal.VERTICAL, sensor), whole).summary();
      Table collators =
          TraceAnalysis.run(
                  job,
                  new TraceSettings(
                      new FlowSource.Detectors(PATHWAY, detector, 1, false),
                      new Network(Tuning.B, 4, 90, Network.Wiring.SECTOR),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      List.of(),
                      null),
                  List.of())
              .summary();
      for (double upward :
          List.of(
              map.number("vertical", 0),
              response.number("response", 0),
              collators.number("upward", 0))) {
        assertTrue(polarity > 0 ? upward > 1e-3 : Math.abs(upward) < 1e-12, "upward is " + upward);
      }
      assertEquals(
          response.number("response", 0),
          map.number("vertical", 0),
          0.02 * response.number("response", 0) + 1e-12);
    }
  }
}
