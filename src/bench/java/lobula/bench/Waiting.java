package lobula.bench;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import lobula.testing.FlowScene;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Tracers;

/**
 * Times whole runs from the shell on noisy and real movies, each in turn with DIS (medium) on the
 * same frames in memory.
 */
public final class Waiting {
  private static final int SIDE = 512;
  private static final int RUNS = 3;

  private Waiting() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    Path noisy = folder.resolve("behind-tissue.tif");
    new FileSaver(behindTissue()).saveAsTiff(noisy.toString());
    // The launcher's first run also makes its class archive.
    Scaling.launch("", "direction-map", noisy, folder);
    System.out.println(
        "| Run | Seconds | DIS | Times DIS | Range of that |\n|---|---|---|---|---|");
    report("velocity-map", noisy, folder);
    report("velocity-map", Needs.data("vessels/vessels.tif"), folder);
    report("collator-traces", Needs.data("video/cardiomyocyte.avi"), folder, "--input", "velocity");
    Scaling.clear(folder);
    // The threads of ImageJ's filters, which made the tissue, would keep Java running.
    System.exit(0);
  }

  /** A vortex of tracers under still tissue, with photon noise. */
  private static ImagePlus behindTissue() {
    float[] tissue = FlowScene.tissue(SIDE, 2, 1);
    return FlowScene.of(
            Tracers.usual(SIDE).frames(200),
            FlowScene.vortex(SIDE, 2),
            (light, i, t) -> light + 3 + 0.6 * tissue[i],
            200,
            1)
        .movie();
  }

  private static void report(String command, Path movie, Path out, String... options)
      throws IOException, InterruptedException {
    ImageStack stack = Movies.open(movie).getStack();
    Supplier<Object> peer = Subject.peer(Peer.DIS_MEDIUM, stack, 2);
    double[][] columns = new double[3][RUNS];
    for (int run = 0; run < RUNS; run++) {
      columns[0][run] = Scaling.launch("", command, movie, out, options)[0];
      long start = System.nanoTime();
      peer.get();
      columns[1][run] = (System.nanoTime() - start) / 1e9;
      columns[2][run] = columns[0][run] / columns[1][run];
    }
    List.of(columns).forEach(Arrays::sort);
    System.out.printf(
        Locale.ROOT,
        "| %s on %s | %.1f | %.1f | %.2f | %.2f to %.2f |%n",
        command,
        movie.getFileName(),
        columns[0][RUNS / 2],
        columns[1][RUNS / 2],
        columns[2][RUNS / 2],
        columns[2][0],
        columns[2][RUNS - 1]);
  }
}
