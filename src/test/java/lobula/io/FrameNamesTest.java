package lobula.io;

import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.ImageIO;
import lobula.testing.Coded;
import lobula.testing.MakersFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the names in a folder say of its channels, slices, positions, order and parts. */
class FrameNamesTest {
  @TempDir Path folder;

  private void save(String name, int... codes) throws IOException {
    MakersFiles.described(folder.resolve(name), "", codes);
  }

  /** Patterns take the frame, the channel and the slice, each from 1. */
  @ParameterizedTest
  @CsvSource({
    "cell_t%1$03d_c%2$d.tif,2,1",
    "Series004_t%1$02d_ch0%2$d.tif,3,1",
    "a_z%3$02d_t%1$d.tif,1,3",
    "exp_w%2$dDye%2$d_t%1$d.TIF,2,1",
    "fishT%1$03dZ%3$dC%2$d.tif,2,3",
    "img_channel00%2$d_position000_time%1$09d_z00%3$d.tif,2,2",
    "img_%1$09d_dye%2$d_00%3$d.tif,2,2",
    "C%2$d-stack%1$04d.tif,2,1",
    "c%1$03d.tif,1,1",
    "s%1$d.tif,1,1",
    "shot_C001H001S0001%1$06d.tif,1,1",
    "t_%1$d.5s_%1$04d.tif,1,1",
    "cam_20240101T1200%1$02dZ_%1$04d.tif,1,1",
    "ChanA_001_001_%3$03d_%1$03d.tif,1,2",
    "scan_R_p%1$02d_0_A01f00d%2$d.TIF,2,1",
    "e_w%2$dCSU_4%2$d8_t%1$d.TIF,2,1",
    "pl_B02_T%1$04dF001L01A0%2$dZ01C0%2$d.tif,2,1",
    "img_t%1$03d_5%2$d1.tif,2,1"
  })
  void labelsAreAxes(String pattern, int channels, int slices) throws IOException {
    for (int code : Coded.codes("TZC", channels, slices, 11)) {
      save(
          String.format(
              Locale.ROOT,
              pattern.replace("fishT", "fish_T"),
              code / 100 + 1,
              code % 10,
              code / 10 % 10 + 1),
          code);
    }
    Coded.open(folder).assertHolds(channels, slices, 11).assertQuiet();
  }

  @Test
  void namedChannelsAndPositionsAreToldApart() throws IOException {
    for (int t = 0; t < 4; t++) {
      for (int position = 0; position < 2; position++) {
        save("a_pos" + position + "_t" + t + "_GFP.tif", 1000 * position + Coded.code(0, 0, t));
        save("a_pos" + position + "_t" + t + "_RFP.tif", 1000 * position + Coded.code(1, 0, t));
      }
    }
    Coded.open(folder).assertHolds(2, 1, 4).assertNoted("2 series or stage positions");
    Coded.open(folder, "series=2").assertHolds(2, 1, 4, 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t0.5s t0.75s t1s t1.25s t1.5s  |
          t_-10 t_-5 t_0 t_5 t_10        |
          a0,9 a0,95 a1,0 a1,05          |
          a-8 a-9 a-10 a-11              |
          Img-002 Img-001 Img000 Img001  |
          r1.LA r1.LB r2.LA r2.LB        |
          0m00s0 0m00s5 0m01s0 0m01s5    | count evenly
          IMG_9998 IMG_9999 IMG_0001 IMG_0002 | starts again
          f1 f2 f3 f5 f6                 | f5.tif follows f3.tif
          """)
  void framesAreInTheOrderOfTime(String names, String note) throws IOException {
    String[] stems = names.split(" ", -1);
    for (int t = 0; t < stems.length; t++) {
      save(stems[t] + ".tif", Coded.code(0, 0, t));
    }
    Coded movie = Coded.open(folder).assertHolds(1, 1, stems.length);
    if (note == null) {
      movie.assertQuiet();
    } else {
      movie.assertNoted(note);
    }
  }

  @Test
  void previewsAndMasksAreNoFrames() throws IOException {
    for (int t = 0; t < 8; t++) {
      save("f" + t + ".tif", Coded.code(0, 0, t));
      save("f" + t + "_thumb.tif", 7);
      ImageIO.write(
          new ByteProcessor(4, 3).getBufferedImage(),
          "png",
          folder.resolve("f" + t + ".png").toFile());
    }
    save("mask.tif", 7);
    Coded.open(folder).assertHolds(1, 1, 8).assertNoted("mask.tif is not named like the frames");
  }

  @Test
  void microManagersNotesGiveTheTimesEvenIfUnfinished() throws IOException {
    StringBuilder notes = new StringBuilder("{'Summary':{'Interval_ms':1},");
    for (int t = 0; t < 4; t++) {
      String name = "img_00000000" + t + "_Default_000.tif";
      save(name, Coded.code(0, 0, t));
      notes.append(
          "'FrameKey-"
              + t
              + "-0-0':{'FileName':'"
              + name
              + "','ElapsedTime-ms':"
              + (3 + 250 * t)
              + "},");
    }
    Files.writeString(folder.resolve("metadata.txt"), notes.toString().replace('\'', '"'));
    Coded.open(folder).assertHolds(1, 1, 4).assertCalibrated(0, 0.25);
  }

  @ParameterizedTest
  @CsvSource({"a_00001_00001,a_00001_00002", "a,a_X2", "a_part1,a_part2"})
  void partsAreJoined(String first, String second) throws IOException {
    save(first + ".tif", 1, 101, 201, 301);
    save(second + ".tif", 401, 501);
    Coded.open(folder).assertHolds(1, 1, 6).assertNoted("joined in time");
  }

  @Test
  void aStackForEachTimePointHoldsSlices() throws IOException {
    for (int t = 0; t < 3; t++) {
      save("stack_t" + t + ".tif", 100 * t + 1, 100 * t + 11);
    }
    Coded.open(folder).assertHolds(1, 2, 3).assertNoted("slices of one time point");
  }

  @Test
  void separateMoviesAreNotJoined() throws IOException {
    save("control.tif", 1, 101);
    save("treated.tif", 1, 101);
    Coded.assertRefused(folder, "", "use batch");
  }

  @Test
  void aMergedExportAndAnUnfinishedTimePointAreLeftOut() throws IOException {
    for (int t = 0; t < 5; t++) {
      save("t" + t + "c1.tif", Coded.code(0, 0, t));
      save("t" + t + "c1+2.tif", 7);
      save("t" + t + "c2.tif", Coded.code(1, 0, t));
    }
    Files.delete(folder.resolve("t4c2.tif"));
    Coded.open(folder).assertHolds(2, 1, 4).assertNoted("last time point");
  }

  @Test
  void runsUnderOtherWordsAreSeries() throws IOException {
    for (int t = 0; t < 9; t++) {
      save(
          t < 5 ? "control_" + t + ".tif" : "treated_" + (t - 5) + ".tif",
          t < 5 ? Coded.code(0, 0, t) : 1000 + Coded.code(0, 0, t - 5));
    }
    Coded.open(folder).assertHolds(1, 1, 5).assertNoted("2 series");
    Coded.open(folder, "series=2").assertHolds(1, 1, 4, 1000);
  }

  @Test
  void aStackForEachChannelIsNotJoinedInTime() throws IOException {
    save("m_ch00.tif", 1, 101);
    save("m_ch01.tif", 2, 102);
    Coded.assertRefused(folder, "", "Name a movie");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7})
  void scanImagesPartsMayEndInMidVolume(int pages) throws IOException {
    int[] codes = Coded.codes("TZ", 1, 3, 4);
    for (int from = 0; from < codes.length; from += pages) {
      MakersFiles.scanImage(
          folder.resolve(String.format(Locale.ROOT, "a_00001_%05d.tif", from / pages + 1)),
          "SI.hChannels.channelSave = 1; SI.hFastZ.enable = true; SI.hStackManager.numSlices = 3;"
              + " SI.hRoiManager.scanFrameRate = 20",
          1,
          0.05,
          Arrays.copyOfRange(codes, from, Math.min(codes.length, from + pages)));
    }
    Coded.open(folder).assertHolds(1, 3, 4).assertCalibrated(0.5, 0.15);
  }
}
