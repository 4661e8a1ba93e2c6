package lobula.command;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.io.result.SettingsFile;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Option;
import lobula.run.Outcome;
import lobula.settings.OptionString;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Changes every option of every command in turn. Either the result changes, or a note says that it
 * does not.
 */
class NoEffectTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(3);
  private static final ImagePlus MOVIE =
      Movies.timed(
          Movies.of(
              40,
              36,
              44,
              Movies.counted(
                  (x, y, t) ->
                      WAVES.applyAsDouble(
                          (x - 20) * (1 + 0.03 * Math.sin(0.7 * t)) - 0.3 * t, y - 0.1 * t),
                  5)),
          0.01);

  /** For the options that have no choices: a value that none of the settings below come to. */
  private static final Map<String, String> OTHER =
      OptionString.parse(
              """
              frame_interval=0.013 pixel_size=2um pixels_per_degree=2.3 window=20frames pool=3.3px roi=4,4,30,20
              spacing=2.6px center_width=4.4px center_height=2.9px surround_weight=0.33 surround_width=23px
              surround_height=9px luminance=0.4 tau=1.3frames tau2=3.6frames high_pass=7frames mean_retained=0.4
              saturation=0.02 gain=0.6 settle=9frames synaptic_scale=7 grid=7px line=3,3,20,20 mask=2,2,9,9 min_frequency=30Hz
              max_frequency=9Hz fundamental=12.5Hz segment=20frames false_alarms=1 sector=70 spiral_angle=33
              center_x=7 center_y=9 radius=6px field_of_view=70 vertical_field=100 beta=0.33
              threshold=200deg/s width=13 height=11 frames=5 contrast=0.3 mean=3 photons=50 seed=9 direction=90
              wavelength=13px temporal_frequency=3Hz speed=0.3px/frame phase=40 bar_width=3px row_height=3px
              aperture_size=5px rate=0.02/frame oscillation=9Hz grain=2.5px yaw=9deg/s pitch=9deg/s roll=9deg/s
              forward=0.2/s rightward=0.2/s upward=0.2/s steps=3 steps2=3 displacement=3deg left_wavelength=4
              right_wavelength=4 left_speed=1 right_speed=1 start=1 tunnel_width=9 flight_speed=5 duration=1.1s
              unit_spacing=3 steering=300 position=0.4 collator_angle=20 units=21 azimuth=33 elevation=20
              zeta=1.1 nu=0.9 step=30 noise=0.2 from=0.3 to=0.2 from2=0.3 to2=0.2
              first_frame=3 last_frame=41 color_min=1 color_max=77 dc=0.3 update_rate=40Hz coherence=0.3 dots=9 dot_size=3px plaid_angle=50 size_to_speed=30ms directions=3 repeats=1 blanks=2 gap=3frames baseline=1frames lag=1frames zero_direction=up shuffles=19 significance=1 collision=9frames arrow_scale=0.7 background=9 conditions=none\
              """)
          .asMap();

  /** These choose the input or the machine, or act only on what is found in the movie. */
  private static final Set<String> EXEMPT =
      Set.of(
          "threads",
          "channel",
          "slice",
          "axes",
          "series",
          "overlay",
          "peak",
          "matrix_image",
          "beat_trace",
          "trials",
          "traces",
          "labels",
          "pairs");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          direction-map      | preset=generic
          velocity-map       | grid=16px
          speed-map          | preset=generic
          speed-map          | neighbors=2 surround_weight=0.5
          sampling-units     | preset=generic
          detector-responses | signal=horizontal
          detector-responses | signal=horizontal preset=fly-bright pixels_per_degree=1
          detector-responses | signal=vertical center_height=2px subtraction=synaptic
          detector-responses | signal=rightward center_height=2px
          detector-responses | signal=downward tau2=1frames
          detector-responses | signal=nondirectional
          detector-responses | detector=three-arm signal=rightward
          detector-responses | detector=conductance
          pattern-stimulus   | width=24 height=9 frames=12 pattern=reverse-phi
          pattern-stimulus   | width=24 height=9 frames=12 pattern=random-dots
          pattern-stimulus   | width=24 height=9 frames=12 pattern=looming
          power-spectrum     | signal=intensity
          power-spectrum     | signal=horizontal
          collator-traces    | input=correlators
          collator-map       | input=velocity
          self-motion        | range=linear
          direction-tuning   | directions=4 duration=2frames gap=2frames repeats=2 baseline=2frames shuffles=99
          grating            | width=6 height=5 directions=4 repeats=2 duration=3frames gap=1frames
          grating            | width=12 height=9 frames=8 pattern=drifting
          grating            | width=12 height=9 frames=8 pattern=field-flicker
          grating            | width=12 height=9 frames=8 pattern=on-edge aperture=slit aperture_size=3
          flow-stimulus      | width=12 height=9 frames=3 flow=translation
          panorama-stimulus  | width=12 frames=3 yaw=20deg/s
          tuning-curves      | steps=2 from=5Hz to=9Hz mean=2
          tuning-curves      | steps=2 signal=nondirectional sweep=contrast temporal_frequency=9Hz mean=2 neighbors=2
          tuning-curves      | steps=2 measure=sensitivity center_height=2px direction=30 from=0.1 to=0.15
          collator-model     | experiment=matrices units=13
          response-field     | step=45 range=linear
          """)
  void anOptionActsOrIsNoted(String name, String line) {
    Declaration command = Catalog.byName(name);
    ImagePlus movie = command.isAnalysis() ? MOVIE : null;
    Settings base = OptionString.parse(line);
    Run plain = Run.of(name, movie, line);
    List<Object> numbers = fingerprint(plain.first());
    List<Object> before = fingerprint(plain.outcome());
    List<String> faults = new ArrayList<>();
    for (Option option : command.options()) {
      if (EXEMPT.contains(option.name())) {
        continue;
      }
      String value = other(option, plain.outcome().record());
      try {
        Run run = Run.of(name, movie, base.with(option.name(), value).toString());
        // Where the numbers differ, the pictures need not be drawn.
        boolean same =
            fingerprint(run.first()).equals(numbers) && fingerprint(run.outcome()).equals(before);
        if (same
            ? !run.noted(option.name() + " has no effect")
            : run.noted(option.name() + " has no effect with these")) {
          faults.add(
              option.name()
                  + "="
                  + value
                  + (same ? " is ignored in silence" : " acts, but is said not to"));
        }
      } catch (LobulaException refused) {
        // A refusal is not silent.
      }
    }
    assertEquals(List.of(), faults);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          power-spectrum     | segment=500frames                    | segment is longer than the 44 frames
          power-spectrum     | max_frequency=80Hz                   | the band ends at 50 Hz
          direction-map      | window=45frames                      | window is longer
          power-spectrum     | signal=horizontal lattice=hexagonal  | lattice has no effect
          detector-responses | signal=nondirectional tau2=9frames   | tau2 has no effect
          tuning-curves      | sweep=gain signal=upward steps=2     | swept gain has no effect
          """)
  void saysWhatIsOutOfReach(String command, String options, String words) {
    assertTrue(Run.of(command, MOVIE, options).noted(words));
  }

  @ParameterizedTest
  @MethodSource("lobula.run.Catalog#analyses")
  void neitherDefaultsNorSavedSettingsAreNoted(String command) {
    Run first = Run.of(command, MOVIE, Run.needed(command));
    assertFalse(first.noted("no effect"), first.notes().toString());
    assertEquals(
        first.notes(),
        Run.of(command, MOVIE, Settings.of(first.outcome().record().settings()).toString())
            .notes());
  }

  /** The last choice that is not in force. */
  private static String other(Option option, SettingsFile record) {
    String held =
        record.derived().getOrDefault(option.name(), record.settings().get(option.name()));
    return option.choices().isEmpty()
        ? requireNonNull(OTHER.get(option.name()), option.name())
        : option.choices().stream()
            .filter(choice -> !choice.equals(held))
            .reduce((first, last) -> last)
            .orElseThrow();
  }

  private static List<Object> fingerprint(Outcome outcome) {
    List<Object> parts = new ArrayList<>();
    for (Object output : outcome.outputs().values()) {
      if (output instanceof ResultsTable table) {
        IntStream.range(0, table.size())
            .forEach(
                row ->
                    parts.add(
                        Arrays.stream(table.getHeadings())
                            .map(column -> table.getValue(column, row))
                            .toList()));
      } else if (output instanceof ImagePlus image) {
        Stream.ofNullable(image.getOverlay())
            .flatMap(marks -> Stream.of(marks.toArray()))
            .forEach(roi -> parts.add(Arrays.hashCode(((ij.gui.ShapeRoi) roi).getShapeAsArray())));
        parts.add(image.getCalibration().toString() + image.getCalibration().frameInterval);
        IntStream.rangeClosed(1, image.getStackSize())
            .forEach(
                n -> parts.add(Arrays.deepHashCode(new Object[] {image.getStack().getPixels(n)})));
      }
    }
    return parts;
  }
}
