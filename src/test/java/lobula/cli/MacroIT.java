package lobula.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import lobula.command.DirectionMap;
import lobula.movie.UsageException;
import lobula.testing.Macros;
import lobula.testing.Needs;
import lobula.testing.Shell;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/** Headless macros in the standalone jar, against the shell and SciJava's CommandService. */
class MacroIT {
  private static final Path SAMPLE = Path.of("sample-images", "vortex.tif").toAbsolutePath();

  @TempDir Path folder;

  private Shell macro(String code) throws IOException {
    return Macros.run(Files.writeString(folder.resolve("test.ijm"), code), SAMPLE);
  }

  @Test
  void macroShellAndScriptGiveTheSameNumbers() throws Exception {
    Shell run =
        macro(
                """
                open(getArgument());
                run("Direction Map...", "gain=0.5");
                selectImage("vortex.tif");
                delay = "50ms";
                run("Direction Map...", "tau=&delay frame_interval=0.01");
                saveAs("Tiff", "%s");
                print(d2s(getResult("coherence", 0), 8));
                """
                    .formatted(folder.resolve("macro.tif").toString().replace('\\', '/')))
            .assertDone();
    Shell.standalone(folder, "direction-map", SAMPLE, "--tau", "50ms", "--frame-interval", "0.01")
        .assertDone();
    try (Context context = new Context(CommandService.class)) {
      CommandModule module =
          context
              .service(CommandService.class)
              .run(
                  DirectionMap.class,
                  false,
                  "image",
                  new Opener().openImage(SAMPLE.toString()),
                  "tau",
                  "50ms",
                  "frame_interval",
                  0.01)
              .get();
      ImageStack script = ((ImagePlus) module.getOutput("numbers")).getStack();
      for (String file : List.of("macro.tif", "vortex_direction-map.tif")) {
        ImageStack saved = new Opener().openImage(folder.resolve(file).toString()).getStack();
        for (int channel = 1; channel <= 6; channel++) {
          assertArrayEquals(
              (float[]) script.getPixels(channel), (float[]) saved.getPixels(channel), file);
        }
      }
      assertEquals(
          ((ResultsTable) module.getOutput("table")).getValue("coherence", 0),
          Double.parseDouble(run.out().strip()),
          1e-7);
      Future<CommandModule> mistyped =
          context
              .service(CommandService.class)
              .run(
                  DirectionMap.class,
                  false,
                  "image",
                  new Opener().openImage(SAMPLE.toString()),
                  "gain",
                  "abc");
      Throwable failure = assertThrows(ExecutionException.class, mistyped::get);
      assertTrue(
          Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
              .anyMatch(UsageException.class::isInstance));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "newImage('a', '8-bit', 20, 20, 1); run('Direction Map...', '');|single frame",
        "open(getArgument()); run('Direction Map...', 'tua=2frames');|no option 'tua'",
        "open(getArgument()); run('Direction Map...', 'tau=abc');|cannot read 'abc'",
        "run('Direction Map...');|needs a movie",
        "open('absent.tif');|absent.tif",
        "x = y;|Undefined variable",
        "exit('gave up');|gave up"
      })
  void aFailureStopsTheMacroWithAPlainMessage(String code, String words) throws IOException {
    Shell run = macro(code + "\nprint('went on');");
    run.assertFailed(1, words);
    assertFalse(run.out().contains("went on"));
  }

  @Test
  void aFailureEndsTheProcessWithItsCode() throws IOException {
    Path macro = Files.writeString(folder.resolve("test.ijm"), "exit('gave up');");
    Shell.standalone(folder, "macro", macro).assertFailed(1, "gave up");
  }

  @Test
  void aPlainExitIsNoFailure() throws IOException {
    assertEquals(
        "done", macro("print('done'); exit(); print('went on');").assertDone().out().strip());
  }

  @Test
  void theSamplesAreWhatTheirMacroMakes() {
    Macros.run(Path.of("macros", "make-samples.ijm"), folder).assertDone();
    for (String name : List.of("vortex.tif", "beating.tif")) {
      ImageStack made = new Opener().openImage(folder.resolve(name).toString()).getStack();
      ImageStack shipped =
          new Opener().openImage(SAMPLE.resolveSibling(name).toString()).getStack();
      assertEquals(shipped.getSize(), made.getSize());
      assertArrayEquals(
          (byte[]) shipped.getPixels(shipped.getSize()), (byte[]) made.getPixels(made.getSize()));
    }
  }

  @Test
  @Slow("has the launcher make its class archive")
  void theLauncherWorksFromAnyFolderAndHonorsJavaOptions() {
    Needs.program("bash");
    Path launcher = Path.of("lobula").toAbsolutePath();
    Shell run =
        Shell.run(
                folder,
                "env",
                "JAVA_OPTS=-Dlobula.terminal=true",
                launcher,
                "direction-map",
                SAMPLE)
            .assertDone();
    assertTrue(Files.exists(folder.resolve("vortex_direction-map.tif")));
    assertTrue(run.err().contains("% "), "a progress bar");
  }

  @Test
  @Slow("starts ImageJ through the launcher")
  void theLauncherRunsMacros() {
    Needs.program("bash");
    Path macro = Path.of("macros", "beat-frequency.ijm").toAbsolutePath();
    Path movie = Path.of("sample-images", "beating.tif").toAbsolutePath();
    Shell run = Shell.run(folder, Path.of("lobula").toAbsolutePath(), "macro", macro, movie);
    assertTrue(run.assertDone().out().contains("Beat frequency: 2.00 Hz"), run.out());
  }
}
