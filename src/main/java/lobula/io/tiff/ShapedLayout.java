package lobula.io.tiff;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Axes;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Reads the shape, and any axes, that Python's tifffile notes on the first page of each array that
 * it writes.
 */
final class ShapedLayout {
  private static final Pattern OLD_SHAPE = Pattern.compile("^shape=\\(([\\d, ]+)");

  /** Appended arrays of up to so many unnamed planes are as likely channels as time. */
  private static final int FEW = 4;

  /**
   * An array without its axes of size 1.
   *
   * @param letters for its sizes: T, Z, C, S for colors, P for series, Y and X, or Q if unknown
   */
  record Array(String letters, List<Integer> sizes) {
    int size(char letter) {
      return letters.indexOf(letter) < 0 ? 1 : sizes.get(letters.indexOf(letter));
    }

    /** Where an element lies among those of some of the axes. */
    long place(String among, IntUnaryOperator index) {
      long place = 0;
      for (int i = 0; i < letters.length(); i++) {
        place =
            among.indexOf(letters.charAt(i)) < 0
                ? place
                : place * sizes.get(i) + index.applyAsInt(letters.charAt(i));
      }
      return place;
    }

    double count() {
      return sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
    }

    /** The same but for its length in time. */
    boolean continues(Array other) {
      return letters.replace("T", "").equals(other.letters.replace("T", ""))
          && "ZCSPQYX".chars().allMatch(letter -> size((char) letter) == other.size((char) letter));
    }
  }

  /** An array, and the first of the pages that it fills. */
  private record Part(Array array, int start, int frames) {}

  private ShapedLayout() {}

  static boolean isShaped(TiffPage page) throws IOException {
    return notes(page).has("shape");
  }

  /** tifffile puts them after any description of the user's. */
  private static JsonObject notes(TiffPage page) throws IOException {
    String text = page.text(TiffPage.LAST_DESCRIPTION).strip();
    Matcher old = OLD_SHAPE.matcher(text);
    String json = old.find() ? "{shape: [" + old.group(1).replaceFirst(", *$", "") + "]}" : text;
    try {
      return json.startsWith("{")
              && JsonParser.parseString(json) instanceof JsonObject notes
              && notes.get("shape") instanceof JsonArray
          ? notes
          : new JsonObject();
    } catch (JsonParseException e) {
      if (text.startsWith("{\"shape\"")) {
        throw new IOException("its description of its axes is damaged", e);
      }
      return new JsonObject();
    }
  }

  static Layout read(TiffIndex index, Reading reading, Monitor monitor) throws IOException {
    List<List<Part>> series = series(index);
    int longest =
        IntStream.range(0, series.size())
            .filter(
                i ->
                    series.get(i).size() > 1
                        || !series.get(i).get(0).array.letters.matches("C?YXS?"))
            .findFirst()
            .orElse(0);
    int positions = series.size() == 1 ? series.get(0).get(0).array.size('P') : 1;
    int chosen = reading.choose(series.size() * positions, longest);
    List<Part> parts = series.get(chosen / positions);
    Array array = parts.get(0).array;
    if (parts.size() > 1 && parts.get(0).frames > 1) {
      monitor.note(
          "The file's "
              + parts.size()
              + " arrays are joined in time. If they are separate movies, choose one with"
              + " first_frame and last_frame.");
    }
    Layout layout = layout(index, named(parts, reading), chosen % positions);
    layout.deep = array.letters.contains("Z");
    layout.series = chosen + 1;
    layout.movies =
        IntStream.range(0, series.size() * positions)
            .filter(
                i ->
                    series.get(i / positions).size() > 1
                        || !series.get(i / positions).get(0).array.letters.matches("C?YXS?"))
            .mapToObj(i -> i + 1)
            .toList();
    return layout;
  }

  /** The arrays, with those that were appended to one another together. */
  private static List<List<Part>> series(TiffIndex index) throws IOException {
    List<List<Part>> series = new ArrayList<>();
    Array last = null;
    TiffIndex.Pages pages = index.frames();
    for (int start = 0; start < pages.count(); ) {
      int page = pages.number().applyAsInt(start);
      PageShape shape = index.shape(page);
      Array own = parse(notes(index.page(page)), shape);
      Array array = own == null ? requireNonNull(last) : own;
      double count = array.count() / ((double) shape.width() * shape.height() * shape.samples());
      if (count < 1 || count != Math.rint(count)) {
        throw new IOException("its pages do not make up an array of shape " + array.sizes);
      }
      index.extendTo((long) count);
      pages = index.count() > 1 && start == 0 ? index.frames() : pages;
      if (start + count > pages.count()) {
        throw new EOFException();
      }
      if (last == null || !array.continues(last)) {
        series.add(new ArrayList<>());
      }
      series
          .get(series.size() - 1)
          .add(new Part(last != null && array.equals(last) ? last : array, start, array.size('T')));
      last = array;
      start += (int) count;
    }
    return series;
  }

  private static @Nullable Array parse(JsonObject notes, PageShape page) {
    if (!notes.has("shape")) {
      return null;
    }
    List<Integer> sizes =
        notes.getAsJsonArray("shape").asList().stream()
            .map(size -> Integer.parseUnsignedInt(size.getAsString()))
            .toList();
    String stated =
        notes.get("axes") instanceof JsonPrimitive axes
            ? axes.getAsString().toUpperCase(Locale.ROOT)
            : "";
    String letters =
        stated.length() == sizes.size() && stated.contains("Y") && stated.contains("X")
            ? stated.replace('E', 'C').replaceAll("[RMV]", "P").replaceAll("[^TZCSPYX]", "Q")
            : guess(sizes, page);
    int[] kept =
        IntStream.range(0, sizes.size())
            .filter(i -> sizes.get(i) > 1 || "YX".indexOf(letters.charAt(i)) >= 0)
            .toArray();
    String own =
        Arrays.stream(kept)
            .mapToObj(i -> letters.substring(i, i + 1))
            .collect(Collectors.joining());
    boolean colored = !page.gray() && own.matches(".*YX[CS]|.*SYX");
    // Gray samples are channels, and colors are not.
    own = colored ? own.replaceFirst("C$", "S") : own.replace('S', 'C');
    // One long axis without a name is time.
    boolean timed =
        !own.contains("T")
            && own.indexOf('Q') == own.lastIndexOf('Q')
            && own.contains("Q")
            && (stated.contains("I") || sizes.get(kept[own.indexOf('Q')]) > FEW);
    return new Array(
        timed ? own.replace('Q', 'T') : own, Arrays.stream(kept).mapToObj(sizes::get).toList());
  }

  /** Without axes, the picture is whatever matches the page at the end of the shape. */
  private static String guess(List<Integer> sizes, PageShape page) {
    int end = sizes.size();
    while (end > 2 && sizes.get(end - 1) == 1 && page.width() > 1) {
      end--;
    }
    String picture =
        page.samples() == 1 || end < 3
            ? "YX"
            : sizes.get(end - 1) == page.width() && sizes.get(end - 3) == page.samples()
                ? "SYX"
                : "YXS";
    return "Q".repeat(Math.max(0, end - picture.length()))
        + picture
        + "Q".repeat(sizes.size() - end);
  }

  /**
   * With every axis known. The user's {@code axes} will say what unknown ones are, so they only
   * need to keep their order.
   */
  private static List<Part> named(List<Part> parts, Reading reading) throws UnsupportedFile {
    Array array = parts.get(0).array;
    String letters = array.letters;
    boolean alone =
        parts.size() == 1
            && !letters.contains("T")
            && letters.indexOf('Q') == letters.lastIndexOf('Q');
    String planes = letters.replaceAll("[YXS]", "");
    if (letters.contains("Q")
        && reading.axesGiven()
        && letters.matches("[TZCQ]{1,3}S?YXS?")
        && planes.length() + (parts.size() > 1 && !planes.startsWith("T") ? 1 : 0) <= 3) {
      letters =
          (parts.size() > 1 && !planes.startsWith("T") ? "ZC" : "TZC").substring(0, planes.length())
              + letters.substring(planes.length());
    } else if (alone) {
      letters = letters.replace('Q', 'T');
    }
    if (letters.contains("Q") || letters.chars().distinct().count() < letters.length()) {
      throw new UnsupportedFile(
          "it holds "
              + (parts.size() > 1 ? "arrays" : "an array")
              + " of shape "
              + array.sizes
              + " and does not say which axis is time",
          "Set axes, such as axes=TCYX, or save it with its axes.");
    }
    String known = letters;
    return known.equals(array.letters)
        ? parts
        : parts.stream()
            .map(
                part -> {
                  Array renamed = new Array(known, part.array.sizes);
                  return new Part(renamed, part.start, renamed.size('T'));
                })
            .toList();
  }

  private static Layout layout(TiffIndex index, List<Part> parts, int position) throws IOException {
    TiffIndex.Pages pages = index.frames();
    Array array = parts.get(0).array;
    int first = pages.number().applyAsInt(parts.get(0).start);
    PageShape shape = index.shape(first);
    ij.measure.Calibration calibration = TiffLayouts.resolution(index.page(first), null);
    int[] ends = parts.stream().mapToInt(Part::frames).toArray();
    Arrays.parallelPrefix(ends, Math::addExact);
    Axes axes = Axes.of(array.size('C'), array.size('Z'), ends[ends.length - 1]);
    if (array.size('Y') != shape.height()
        || array.size('X') != shape.width()
        || !array.letters.matches(shape.samples() > 1 ? "[^YX]*YX.?" : "[^YX]*YX")) {
      if (parts.size() > 1 || array.size('P') > 1 || array.letters.contains("S")) {
        throw new UnsupportedFile(
            "its axes are " + array.letters, "Save it with Y and X as its last axes.");
      }
      Layout whole =
          new Layout(
              axes, page -> pages.number().applyAsInt(parts.get(0).start + page), calibration);
      whole.scrambled = array;
      whole.band = plane -> 0;
      return whole;
    }
    int bands = array.letters.contains("S") ? 1 : shape.samples();
    IntToLongFunction slot =
        plane -> {
          int frame = plane / axes.channels() / axes.slices();
          int found = Arrays.binarySearch(ends, frame);
          int own = found >= 0 ? found + 1 : -found - 1;
          Part part = parts.get(own);
          return (long) part.start * bands
              + part.array.place(
                  "PTZC",
                  letter ->
                      switch (letter) {
                        case 'P' -> position;
                        case 'T' -> frame - ends[own] + part.frames;
                        case 'Z' -> plane / axes.channels() % axes.slices();
                        default -> plane % axes.channels();
                      });
        };
    Layout layout =
        new Layout(
            axes,
            plane -> pages.number().applyAsInt((int) (slot.applyAsLong(plane) / bands)),
            calibration);
    layout.band = bands > 1 ? plane -> (int) (slot.applyAsLong(plane) % bands) : null;
    return layout;
  }
}
