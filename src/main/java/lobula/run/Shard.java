package lobula.run;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.movie.UsageException;

/** The ith of n shares of a batch, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(1, 1);
  private static final Pattern FORM = Pattern.compile("(\\d{1,6}) */ *(\\d{1,6})");

  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    Shard shard =
        form.matches()
            ? new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))
            : null;
    if (shard == null || shard.index < 1 || shard.index > shard.count) {
      throw new UsageException(
          "shard is '" + text + "', but must be i/n with i from 1 to n, such as 2/8.");
    }
    return shard;
  }

  public <T> List<T> of(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(all::get)
        .toList();
  }

  /** What its summary's name ends with. */
  String suffix() {
    return count == 1 ? "" : "_" + index + "-of-" + count;
  }
}
