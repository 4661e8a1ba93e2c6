package lobula.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lobula.run.Catalog;
import lobula.run.Declaration;

/** Runs every analysis from the shell on a 1 GB stack, and on a tenth of it, in a 256 MB heap. */
public final class Scaling {
  /** Sixteen trials, which the shorter movie has room for. */
  private static final List<String> PROTOCOL =
      List.of(
          "--directions",
          "8",
          "--repeats",
          "2",
          "--duration",
          "6frames",
          "--gap",
          "6frames",
          "--baseline",
          "6frames");

  private Scaling() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    List<Path> movies = new ArrayList<>();
    for (int frames : List.of(205, 2050)) {
      movies.add(folder.resolve(frames + ".tif"));
      new FileSaver(new ImagePlus("movie", Throughput.movie(512, frames, 16)))
          .saveAsTiff(movies.get(movies.size() - 1).toString());
    }
    // The launcher's first run also makes its class archive.
    launch("", "direction-map", movies.get(0), folder);
    System.out.println(
        "| Command | 205 frames | 2050 frames | Peak memory, 205 | Peak memory, 2050 |\n"
            + "|---|---|---|---|---|");
    for (Declaration command : Catalog.all().stream().filter(Declaration::isAnalysis).toList()) {
      if (args.length > 0 && !List.of(args).contains(command.name())) {
        continue;
      }
      Path out = Files.createDirectory(folder.resolve("out"));
      double[] few = launch("-Xmx256m", command.name(), movies.get(0), out);
      double[] many = launch("-Xmx256m", command.name(), movies.get(1), out);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f s | %.1f s | %.0f MB | %.0f MB |%n",
          command.name(),
          few[0],
          many[0],
          few[1],
          many[1]);
      clear(out);
    }
    clear(folder);
  }

  /** Runs the launcher, and returns its seconds and its peak resident megabytes. */
  static double[] launch(
      String javaOptions, String command, Path movie, Path out, String... options)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of("./lobula", command, movie.toString(), "--out", out.toString()));
    words.addAll(command.equals("direction-tuning") ? PROTOCOL : List.of());
    words.addAll(List.of(options));
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, ProcessMemory.peakMegabytes(process.pid()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(
          command + " failed: " + new String(process.getErrorStream().readAllBytes(), UTF_8));
    }
    return new double[] {seconds, (double) peak};
  }

  static void clear(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
