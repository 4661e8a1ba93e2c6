package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.run.Catalog;

/** The values of expected.csv, which were computed from the models' equations apart from Lobula. */
public record Expected(String model, String name, String quantity, double value) {
  public static List<Expected> rows(String model, String namePattern, String quantityPattern) {
    List<Expected> rows =
        new String(Catalog.resource("expected.csv"), UTF_8)
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(cells -> new Expected(cells[0], cells[1], cells[2], Double.parseDouble(cells[3])))
            .filter(
                row ->
                    row.model.equals(model)
                        && row.name.matches(namePattern)
                        && row.quantity.matches(quantityPattern))
            .toList();
    assertFalse(rows.isEmpty());
    return rows;
  }

  /** The part of the case's name that the pattern's first group matches. */
  public String part(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(name);
    assertTrue(matcher.find(), name);
    return matcher.group(1);
  }

  /** The value after {@code key=} in the case's name. */
  public String of(String key) {
    return part(key + "=(\\S+)");
  }

  public void assertWithin(double share, double actual) {
    assertEquals(value, actual, share * Math.abs(value), toString());
  }
}
