package lobula.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.DoubleStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Axes;
import lobula.settings.Reading;

/**
 * Reads Zeiss's CZ_LSMINFO block. Each page holds all channels, and the pages run through z, then
 * time, then position.
 */
final class LsmLayout {
  /** Where its fields are, in bytes. */
  private static final int SIZE = 4;

  private static final int SLICES = 16;
  private static final int FRAMES = 24;
  private static final int VOXEL = 40;
  private static final int SCAN_TYPE = 88;
  private static final int INTERVAL = 112;
  private static final int STAMPS = 132;
  private static final int SHORTEST = 136;

  /**
   * The scans whose pages are pictures: a z-stack, a time series, and a time series of z-stacks.
   */
  private static final List<Integer> PICTURES = List.of(0, 3, 6);

  private LsmLayout() {}

  static Layout read(TiffIndex index, Reading reading, Monitor monitor) throws IOException {
    ByteBuffer info = index.page(0).pointedAt(TiffPage.ZEISS, SHORTEST);
    if (info.getInt(SIZE) < SHORTEST || !PICTURES.contains((int) info.getShort(SCAN_TYPE))) {
      throw new UnsupportedFile(
          "it is an LSM scan of lines, points or a vertical section, and not of pictures");
    }
    TiffIndex.Pages pages = index.frames();
    int slices = Math.max(1, info.getInt(SLICES));
    int frames = Math.max(1, info.getInt(FRAMES));
    if (pages.count() / slices < frames && pages.count() >= slices) {
      monitor.note(
          "The acquisition stopped after " + pages.count() / slices + " of " + frames + " frames.");
      frames = pages.count() / slices;
    }
    int positions = Math.max(1, pages.count() / slices / frames);
    int chosen = reading.choose(positions, 0);
    Layout layout =
        Layout.ordered(
            Axes.of(1, slices, frames),
            pages.part(chosen * slices * frames, pages.count()),
            TiffLayouts.sized(
                1e6 * info.getDouble(VOXEL), 1e6 * info.getDouble(VOXEL + 8), "micron"));
    layout.deep = true;
    layout.calibration.frameInterval =
        frames < 2
            ? 0
            : FrameTimes.stamped(
                    stamps(index.first, Integer.toUnsignedLong(info.getInt(STAMPS)), frames))
                .interval(info.getDouble(INTERVAL), monitor);
    return layout.among(positions, chosen);
  }

  /** A length in bytes, a count, and then seconds. There are none unless each frame has one. */
  private static DoubleStream stamps(TiffPage page, long offset, int frames) throws IOException {
    if (offset == 0 || page.at(offset + 4, 4).getInt() != frames) {
      return DoubleStream.empty();
    }
    return DoubleStream.generate(page.at(offset + 8, 8L * frames)::getDouble).limit(frames);
  }
}
