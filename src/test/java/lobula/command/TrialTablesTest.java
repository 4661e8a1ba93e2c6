package lobula.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.movie.InputException;
import lobula.testing.Calcium;
import lobula.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which labs keep their trials and traces all give one result, or name the cause. */
class TrialTablesTest {
  private static final Calcium PROTOCOL = new Calcium(2);
  private static final Calcium.Soma NEURON = new Calcium.Soma(0, 0, 9, 70, 1);
  private static final ImagePlus MOVIE = PROTOCOL.movie(2, 2, PROTOCOL.scene(List.of(NEURON)));

  private static Run with(String option, byte[] text, ImagePlus movie, String options) {
    try {
      Path file = Files.write(Files.createTempFile(option, ".csv"), text);
      try {
        return Run.of(
            "direction-tuning", movie, "shuffles=19 " + option + "=[" + file + "] " + options);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Run read(String table, String options) {
    return with("trials", table.getBytes(UTF_8), MOVIE, options);
  }

  private static void assertAsShown(Run run) {
    ResultsTable trials = run.table("trials_read");
    assertArrayEquals(
        IntStream.range(0, 16).mapToDouble(i -> 16 + 25 * i).toArray(),
        trials.getColumn("first_frame"));
    assertArrayEquals(
        IntStream.range(0, 16).mapToDouble(i -> 25 + 25 * i).toArray(),
        trials.getColumn("last_frame"));
    assertArrayEquals(
        PROTOCOL.directions.stream().mapToDouble(Integer::doubleValue).toArray(),
        trials.getColumn("direction"),
        1e-4);
    assertEquals(1, run.table().size());
    assertEquals(70, run.value("preferred_direction"), 1);
  }

  private static String log(String header, IntFunction<String> row) {
    return IntStream.range(0, PROTOCOL.frames())
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static String shown(int t, String blank) {
    return Double.isNaN(PROTOCOL.shown(t)) ? blank : "" + (int) PROTOCOL.shown(t);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        Arguments.of(
            PROTOCOL.table(
                "Direction [°];StimOnsetFrame;n_frames", (t, d) -> d + "°;" + (t + 1) + ";10"),
            ""),
        Arguments.of(
            PROTOCOL.table("first frame,last frame,angle", (t, d) -> t + "," + (t + 9) + "," + d),
            "frames_from=0"),
        Arguments.of(
            PROTOCOL.table(
                "trial\tonset_ms\toffset_s\tdir\tnotes",
                (t, d) -> t + "\t" + 200 * t + "\t" + (t / 5 + 2) + "\t" + d + "\tok " + t),
            ""),
        Arguments.of(
            PROTOCOL.table(
                ",time (s),direction (rad)", (t, d) -> t + "," + t / 5 + "," + Math.toRadians(d)),
            "duration=2s"),
        Arguments.of(
            PROTOCOL.table(
                "onset,duration,direction,file,speed",
                (t, d) -> t / 5 + ",2," + (450 - d) % 360 + ",s" + d + ".mat," + t * 0.37),
            "zero_direction=up sense=clockwise"),
        Arguments.of(
            PROTOCOL.table(
                "onset duration direction",
                (t, d) -> "  " + (t + 1) + "   10 " + (d > 180 ? d - 360 : d)),
            ""),
        Arguments.of(
            PROTOCOL.table("onset (s) duration (s) direction", (t, d) -> t / 5 + " 2 " + d), ""),
        Arguments.of(
            PROTOCOL.table(
                "trial_start_frame,stim_onset_s,trial_duration,stim_off,stimulus,orientation,angle",
                (t, d) ->
                    (t - 14) + "," + t / 5 + ",5," + (t / 5 + 2) + ",grating," + d % 180 + "," + d),
            ""),
        Arguments.of(
            PROTOCOL.table(
                "ori,trials.thisRepN,trials.thisN,grating.started,grating.stopped",
                (t, d) -> d + "," + t / 200 + "," + t + "," + t / 5 + "," + (t / 5 + 2)),
            ""),
        Arguments.of(log("frame,direction", t -> (415 - t) + "," + shown(414 - t, "")), ""),
        Arguments.of(
            log("direction,stim_on", t -> shown(t, "0") + (shown(t, "").isEmpty() ? ",0" : ",1")),
            ""),
        Arguments.of(
            log(
                "epoch,direction",
                t -> (shown(t, "").isEmpty() ? "gray," : "stim,") + shown(t, "90")),
            ""),
        Arguments.of(
            log(
                "time (s),direction",
                t -> t / 5.0 + "," + shown(t, "") + "\n" + (t / 5.0 + 0.1) + "," + shown(t, "")),
            ""),
        Arguments.of(log("direction", t -> shown(t, "")), ""),
        Arguments.of(log("frame,direction", t -> t + "," + shown(t, "-1")), ""),
        Arguments.of(log("Stimulus", t -> shown(t, "Gray")), ""));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormGivesTheTrialsThatWereShown(String table, String options) {
    assertAsShown(read(table, options));
  }

  @Property(seed = "19", tries = 30)
  void soDoesAnyOrderCaseSeparatorAndEncoding(
      @ForAll @IntRange(max = 2) int separator,
      @ForAll boolean commas,
      @ForAll @IntRange(max = 2) int encoding,
      @ForAll long order,
      @ForAll boolean shouted) {
    List<String> lines =
        new ArrayList<>(
            PROTOCOL
                .table("onset (s)|duration (s)|direction", (t, d) -> (t / 5 + 0.04) + "|2.0|" + d)
                .lines()
                .toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(order));
    String text =
        lines.stream()
            .map(
                line -> {
                  List<String> cells =
                      new ArrayList<>(
                          List.of(
                              (shouted ? line.toUpperCase(Locale.ROOT) : line).split("\\|", -1)));
                  Collections.shuffle(cells, new Random(order));
                  return cells.stream()
                      .map(cell -> commas ? '"' + cell.replace('.', ',') + '"' : cell)
                      .collect(Collectors.joining(List.of(",", ";", "\t").get(separator)));
                })
            .collect(
                Collectors.joining("\r\n\r\n", "\uFEFFFly 3; directions, left eye\r\n", "\r\n"));
    assertAsShown(
        with(
            "trials",
            text.getBytes(
                List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE).get(encoding)),
            MOVIE,
            ""));
  }

  @Test
  void aRegularProtocolNeedsNoTable() {
    String order =
        PROTOCOL.directions.stream().map(String::valueOf).collect(Collectors.joining(","));
    assertAsShown(Run.of("direction-tuning", MOVIE, "directions=" + order + " duration=2s gap=3s"));
    Run.assertRefused(
        "trial 17", "direction-tuning", MOVIE, "directions=8 duration=2s gap=3s repeats=3");
    Run.assertRefused("Set trials", "direction-tuning", MOVIE, "");
  }

  @Test
  void tracesMayHoldTheirClockAndTheirDirections() throws IOException {
    double[] trace = PROTOCOL.trace(NEURON);
    assertAsShown(
        with(
            "traces",
            log(
                    "Time (ms);Direction;cell 1",
                    t ->
                        200 * t
                            + ";"
                            + shown(t, "NaN")
                            + ";"
                            + ("" + (9 + 9 * trace[t])).replace('.', ','))
                .getBytes(UTF_8),
            null,
            ""));
    Path trials = Files.writeString(Files.createTempFile("trials", ".csv"), PROTOCOL.table());
    assertAsShown(
        with(
            "traces",
            log(" ,Area1,Mean1,Min1", t -> (t + 1) + ",40," + (9 + 9 * trace[t]) + ",2")
                .getBytes(UTF_8),
            null,
            "frame_interval=5fps trials=[" + trials + "]"));
    Files.delete(trials);
  }

  @Test
  void furtherColumnsSplitConditions() {
    String table =
        PROTOCOL.table(
            "onset (s),duration (s),direction,Contrast,repeat",
            (t, d) ->
                t / 5
                    + ",2,"
                    + (t < 200
                        ? d + ",10,1"
                        : (d + 180) % 360 + (t % 2 == 0 ? ",2.0" : ",2") + ",2"));
    Run run = read(table, "");
    assertEquals(
        List.of("contrast 2", "contrast 10"),
        List.of(
            run.table().getStringValue("condition", 0),
            run.table().getStringValue("condition", 1)));
    assertArrayEquals(new double[] {250, 70}, run.column("preferred_direction"), 2);
    assertEquals(70, run.plane("preferred_direction", 1)[0], 2);
    assertEquals(1, read(table, "conditions=none").table().size());
  }

  @Test
  void aChosenStretchKeepsTheRecordingsTimes() {
    Run run = read(PROTOCOL.table() + "900,2,0\n", "first_frame=201 last_frame=410");
    assertEquals(216, run.table("trials_read").getValue("first_frame", 0));
    assertEquals(70, run.value("preferred_direction"), 2);
    assertTrue(run.noted("9 of 17 trials are left out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4,2,90|line 18: the trial (frames 21 to 30) overlaps that of line 2",
        "82,2,90|line 18: the trial (frames 411 to 420) ends after",
        "-3,2,90|line 18: the trial (frames -14 to -5) starts before",
        "1,0.01,90|line 18: the trial lasts no whole frame",
        "1,1,north|line 18, column 3: 'north' is no direction",
        "1,1,999|line 18, column 3",
        ",1,90|line 18, column 1: onset is empty"
      })
  void aBadRowIsNamed(String row, String words) {
    String message =
        assertThrows(InputException.class, () -> read(PROTOCOL.table() + row, "")).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "onset (s),duration,direction/3,2,1/8,2,2/13,2,3|codes or radians",
        "onset (s),direction/3,0/8,90|no column named duration or offset",
        "onset (s),duration/3,2|no column named direction",
        "direction/0/90|it has 2 rows, and the movie 415 frames",
        "onset (s),duration,direction/3,2,90/8,2,90|fewer than two directions"
      })
  void aTableThatCannotBeUnderstoodSaysWhy(String table, String words) {
    String message =
        assertThrows(InputException.class, () -> read(table.replace('/', '\n'), "")).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aBlankThatPassesForADirectionIsFoundOrWarnedOf() {
    Function<String, String> table =
        blank ->
            PROTOCOL.table(
                    "onset (s),duration (s),direction,contrast", (t, d) -> t / 5 + ",2," + d + ",1")
                + "0,2,"
                + blank
                + "\n81,2,"
                + blank;
    assertEquals(16, read(table.apply("0,0"), "").value("trials"));
    assertTrue(read(table.apply("360,1"), "").noted("also marks blanks"));
  }

  @Test
  void cellsKeepTheirNamesAndDroppedFramesTheirTimes() throws IOException {
    double[] trace = PROTOCOL.trace(NEURON);
    Path trials = Files.writeString(Files.createTempFile("trials", ".csv"), PROTOCOL.table());
    String traces =
        log(
            "Timestamps,ON,OFF,N,Mean1,speed",
            t -> t >= 101 && t < 108 ? "" : t / 5.0 + ("," + (9 + 9 * trace[t])).repeat(4) + ",30");
    Run run = with("traces", traces.getBytes(UTF_8), null, "trials=[" + trials + "]");
    Files.delete(trials);
    assertArrayEquals(new double[] {70, 70, 70, 70}, run.column("preferred_direction"), 1);
    assertEquals(116 - 7, run.table("trials_read").getValue("first_frame", 4));
    assertTrue(run.noted("have holes") && run.noted("taken as seconds"));
  }

  @Test
  void valuesThatAreNotWhatTheyAreSaidToBeAreWarnedOf() {
    double[] trace = PROTOCOL.trace(NEURON);
    DoubleFunction<byte[]> traces =
        offset ->
            log("direction,cell", t -> shown(t, "") + "," + (offset + trace[t])).getBytes(UTF_8);
    assertTrue(with("traces", traces.apply(0.05), null, "").noted("set dff=yes"));
    assertTrue(with("traces", traces.apply(100), null, "dff=yes").noted("raw fluorescence"));
    assertFalse(with("traces", traces.apply(1), null, "").noted("dff"));
  }
}
