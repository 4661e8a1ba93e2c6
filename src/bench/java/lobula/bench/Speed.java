package lobula.bench;

import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import lobula.movie.Decimal;
import lobula.movie.Keys;
import lobula.testing.Needs;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times Lobula beside its peers. Subjects take turns, each in a fresh JVM, and each one's best run
 * counts, as machines are noisy. The argument is "quick", "velocity", "detectors", or "kernels" and
 * the homes of further JDKs.
 */
public final class Speed {

  private static final String HEAD =
      "| Java | Frame | Bits | Threads | Subject | Mpx/s | Times DIS | Extra MB |\n"
          + "|---|---|---|---|---|---|---|---|";

  /** Those of the launcher. Without them, Java runs as it does in Fiji. */
  private static final String[] VECTOR = {
    "--add-modules=jdk.incubator.vector",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=dontinline,lobula.kernel.Vector*::*",
    "-XX:FreqInlineSize=50",
    "-XX:InlineSmallCode=400"
  };

  private record Setting(
      String java, boolean vector, int side, int bits, int threads, List<Subject> subjects) {
    Setting(String java, int side, int bits, int threads, List<Subject> subjects) {
      this(java, true, side, bits, threads, subjects);
    }
  }

  private Speed() {}

  public static void main(String[] args) throws IOException, RunnerException, InterruptedException {
    List<String> words = List.of(args);
    String own = System.getProperty("java.home");
    List<Subject> main = List.copyOf(EnumSet.range(Subject.DIRECTION_MAP, Subject.READ_ONLY));
    List<Subject> few = List.of(Subject.DIRECTION_MAP, Subject.DIS_ULTRAFAST, Subject.READ_ONLY);
    System.out.println(HEAD);
    if (words.contains("velocity")) {
      report(
          new Setting(
              own,
              512,
              16,
              2,
              List.of(Subject.VELOCITY_MAP, Subject.SELF_MOTION, Subject.DIS_ULTRAFAST)));
    } else if (words.contains("detectors")) {
      List<Subject> detectors = new ArrayList<>(few.subList(0, 2));
      detectors.addAll(EnumSet.range(Subject.TWO_QUADRANT, Subject.DIVISIVE_NORMALIZATION));
      report(new Setting(own, 512, 16, 2, detectors));
    } else if (words.contains("kernels")) {
      List<Subject> subjects =
          List.of(Subject.DIRECTION_MAP_FROM_FILE, Subject.COLLATOR_TRACES, Subject.DIS_ULTRAFAST);
      for (String java : words) {
        for (boolean vector : List.of(true, false)) {
          report(new Setting(java.equals("kernels") ? own : java, vector, 512, 16, 2, subjects));
        }
      }
    } else if (words.contains("quick")) {
      report(new Setting(own, 512, 16, 2, main));
    } else {
      List<Setting> settings =
          List.of(
              new Setting(own, 512, 16, 2, main),
              new Setting(own, 512, 16, 1, few),
              new Setting(own, 512, 8, 2, few),
              new Setting(own, 128, 16, 2, few),
              new Setting(own, 2048, 16, 2, few));
      for (Setting setting : settings) {
        report(setting);
      }
      shell();
    }
  }

  private static void report(Setting setting) throws IOException, RunnerException {
    Map<Subject, Double> rates = new EnumMap<>(Subject.class);
    Map<Subject, String> memory = new EnumMap<>(Subject.class);
    Path note = Files.createTempFile("memory", ".txt");

    for (Subject subject : setting.subjects) {
      double seconds =
          new Runner(
                  new OptionsBuilder()
                      .include(Throughput.class.getName())
                      .mode(Mode.SingleShotTime)
                      .timeUnit(TimeUnit.SECONDS)
                      .forks(1)
                      .warmupIterations(1)
                      .measurementIterations(subject.runs())
                      .shouldDoGC(true)
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .jvm(Path.of(setting.java, "bin", "java").toString())
                      .jvmArgs(
                          "-Xmx12g",
                          "-Xmn64m",
                          "-XX:MaxHeapFreeRatio=100",
                          "-Djava.awt.headless=true",
                          "-Dmemory=" + note)
                      .jvmArgsAppend(setting.vector ? VECTOR : new String[0])
                      .param("subject", subject.name())
                      .param("side", "" + setting.side)
                      .param("bits", "" + setting.bits)
                      .param("threads", "" + setting.threads)
                      .build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getMin();
      rates.put(
          subject,
          1e-6
              * setting.side
              * setting.side
              * subject.frames(setting.side, Throughput.frames(setting.side))
              / seconds);
      memory.put(subject, Files.readString(note));
    }
    Files.delete(note);
    String version =
        Files.readString(Path.of(setting.java, "release"))
            .replaceAll("(?s).*JAVA_VERSION=\"(\\d+).*", "$1");
    rates.forEach(
        (subject, rate) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %s | %s | %.2f | %s |%n",
                version + (setting.vector ? ", vector" : ", plain"),
                setting.side,
                setting.bits,
                setting.threads,
                Keys.of(subject),
                Decimal.brief(rate),
                rate / rates.get(Subject.DIS_ULTRAFAST),
                memory.get(subject)));
  }

  /** The whole command from a file, start-up and writing included. */
  private static void shell() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    Path large = folder.resolve("movie.tif");
    new FileSaver(new ImagePlus("movie", Throughput.movie(512, 1000, 16)))
        .saveAsTiff(large.toString());
    for (Path movie : List.of(Needs.data("cilia.tif"), large)) {
      double best = Double.POSITIVE_INFINITY;
      for (int run = 0; run < 5; run++) {
        best = Math.min(best, Scaling.launch("", "direction-map", movie, folder)[0]);
      }
      System.out.printf(
          Locale.ROOT,
          "%n./lobula direction-map %s: %.2f s%n",
          movie.equals(large) ? "(512 x 512 x 1000)" : "cilia.tif",
          best);
    }
    Scaling.clear(folder);
  }
}
