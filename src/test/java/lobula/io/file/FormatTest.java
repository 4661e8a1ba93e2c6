package lobula.io.file;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  @ParameterizedTest
  @CsvSource({
    "a.OME.TIF,a",
    "a.b.jpeg,a.b",
    "a.webm,a",
    "a.czi,a",
    "a.csv,a",
    "a.stk,a.stk",
    "a.ims,a.ims",
    "a.1,a.1",
    ".tif,.tif"
  })
  void resultsKeepTheirReleasedNames(String title, String stem) {
    assertEquals(stem, FileNames.stem(title));
  }

  @ParameterizedTest
  @CsvSource({
    "a.TIFF,true,true",
    "a.png,true,false",
    "a.mov,false,true",
    "a.nd2,false,true",
    "a.txt,false,false"
  })
  void knowsFramesFromMovies(String name, boolean frame, boolean movie) {
    Format format = Format.of(Path.of(name)).orElseThrow();
    assertEquals(List.of(frame, movie), List.of(format.canBeFrame(), format.canBeMovie()));
  }
}
