package lobula.bench;

import ij.ImagePlus;
import java.util.List;
import java.util.Locale;
import lobula.engine.stream.Monitor;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.settings.OptionString;

/** The longest that Esc can wait: the longest time in which a run does not ask its monitor. */
public final class Stopping implements Monitor {
  private long last = System.nanoTime();
  private long longest;

  private Stopping() {}

  public static void main(String[] args) {
    List<ImagePlus> movies =
        List.of(
            new ImagePlus("usual", Throughput.movie(512, 100, 16)),
            new ImagePlus("large", Throughput.movie(2048, 18, 16)),
            new ImagePlus("long", Throughput.movie(48, 20_000, 16)));
    System.out.println("| Command | 512² × 100 | 2048² × 18 | 48² × 20,000 |\n|---|---|---|---|");
    for (Declaration command : Catalog.all().stream().filter(Declaration::needsMovie).toList()) {
      System.out.print("| " + command.name() + " |");
      movies.forEach(movie -> System.out.printf(Locale.ROOT, " %.2f s |", wait(command, movie)));
      System.out.println();
    }
  }

  private static double wait(Declaration command, ImagePlus movie) {
    Stopping watch = new Stopping();
    command.draft(OptionString.parse("threads=2"), movie, watch).drawn().get();
    watch.progress(1);
    return watch.longest / 1e9;
  }

  @Override
  public synchronized void progress(double share) {
    long now = System.nanoTime();
    longest = Math.max(longest, now - last);
    last = now;
  }

  @Override
  public void note(String message) {}
}
