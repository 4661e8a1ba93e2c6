package lobula.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
  private static Options options(String line) {
    Options options = new Options(Settings.DEFAULTS, OptionString.parse(line));
    options.calibrate(new Calibration(0.5, 0.5, "um", 0.01, Double.NaN));
    return options;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3|3",
        "3px|3",
        "1,5 um|3",
        "1.5\u00b5m|3",
        "1.5\u03bcm|3",
        "1.5micron|3",
        "1500nm|3",
        "2deg|8",
        "2\u00b0|8"
      })
  void readsLengths(String text, double pixels) {
    assertEquals(pixels, options("pixels_per_degree=4 a=[" + text + "]").pixels("a", 0, 99), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"50ms,5", "0.3s,30", "2frames,2", "1 frame,1", "1min,6000", "0,0"})
  void readsDurations(String text, double frames) {
    assertEquals(frames, options("a=[" + text + "]").frames("a", 0, 1e9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abc|cannot read",
        "5|needs a unit",
        "5px|does not fit",
        "1,000ms|ambiguous",
        "NaNs|cannot read",
        "1e999s|not a number",
        "-1s|must be from"
      })
  void refusesBadDurationsByName(String text, String words) {
    String message =
        assertThrows(UsageException.class, () -> options("tau=" + text).frames("tau", 0, 1e9))
            .getMessage();
    assertTrue(message.startsWith("tau") && message.contains(words), message);
  }

  @Test
  void secondsNeedAnInterval() {
    String message =
        assertThrows(
                UsageException.class,
                () ->
                    new Options(Settings.DEFAULTS, OptionString.parse("tau=5ms"))
                        .frames("tau", 0, 9))
            .getMessage();
    assertTrue(message.contains("frame_interval"), message);
  }

  @Test
  void readsSpeedsAndFrequencies() {
    Options options = options("a=100um/s b=20Hz c=20 d=0.2cycles/frame");
    assertEquals(2, options.speed("a", 0, 9), 1e-12);
    for (String name : List.of("b", "c", "d")) {
      assertEquals(0.2, options.frequency(name, 0, 1), 1e-12);
    }
  }

  @Test
  void matchesWholeKeysAndKeepsBracketsInNames() {
    assertEquals(
        Map.of("max_size", "9", "roi", "a [1] b.roi", "size", "2"),
        OptionString.parse("max_size=9 roi=[a [1] b.roi] size=2 ").asMap());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tau", "tau=1 tau=2", "roi=[open", "tau=50 ms", "=3"})
  void refusesWhatItCannotReadWhole(String line) {
    assertThrows(UsageException.class, () -> OptionString.parse(line));
  }

  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.strings()
        .withChars("ab =[]'\"&\\%\u00e9\n")
        .ofMaxLength(12)
        .map(String::strip);
  }

  @Property(seed = "1", tries = 500)
  void anyTextSurvivesAMacro(@ForAll("awkward") String first, @ForAll("awkward") String second) {
    Settings settings = Settings.DEFAULTS.with("a", first).with("b", second);
    assertEquals(
        settings,
        OptionString.parse(
            settings.toString(), value -> value.startsWith("&") ? "a variable" : value));
  }

  @Property(seed = "2", tries = 500)
  void anyFloatSurvivesAsText(@ForAll int bits) {
    float value = Float.intBitsToFloat(bits);
    net.jqwik.api.Assume.that(Float.isFinite(value));
    assertEquals(value + 0f, (float) Decimal.parse("x", Decimal.format(value)));
  }
}
