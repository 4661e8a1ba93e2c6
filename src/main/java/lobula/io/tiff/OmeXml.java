package lobula.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import lobula.io.file.FileNames;
import lobula.io.file.SharedFile;
import lobula.io.file.TextFiles;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Units;

/** What an OME-TIFF's description, or its companion file, says of each image. */
final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");

  /**
   * A run of planes in one file. It has no name and no UUID if that is the file that was opened.
   */
  record Run(Map<String, String> attributes, String name, String uuid) {}

  /**
   * One series.
   *
   * @param times in seconds, of the first channel, by slice and frame
   */
  record Image(Map<String, String> pixels, List<Run> runs, Map<List<Integer>, Double> times) {
    int size(String axis) {
      return whole(pixels, "Size" + axis, 1);
    }
  }

  final List<Image> images = new ArrayList<>();

  /** The file that the images were read from, if that is not the TIFF. */
  Optional<Path> companion = Optional.empty();

  private final Path file;
  private String uuid = "";
  private String metadataFile = "";

  private OmeXml(Path file) {
    this.file = file;
  }

  static boolean isOme(String description) {
    return description.startsWith("<") && ROOT.matcher(description).find();
  }

  static OmeXml of(Path file, String description) throws IOException {
    OmeXml ome = new OmeXml(file);
    ome.parse(description);
    if (ome.images.isEmpty() && !ome.metadataFile.isEmpty()) {
      Path companion = ome.beside(ome.metadataFile);
      if (!Files.isRegularFile(companion)) {
        throw new UnsupportedFile(
            "its OME description is in " + ome.metadataFile + ", which is missing",
            "Put that file beside it.");
      }
      ome.companion = Optional.of(companion);
      try (SharedFile other = new SharedFile(companion)) {
        ome.parse(
            TiffIndex.isTiff(other.read(ByteOrder.BIG_ENDIAN, 0, 4).array())
                ? TiffIndex.firstPage(other).text(TiffPage.DESCRIPTION)
                : TextFiles.read(companion));
      }
    }
    if (ome.images.isEmpty()) {
      throw new IOException("its OME description has no image");
    }
    return ome;
  }

  private void parse(String xml) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamReader.START_ELEMENT) {
          take(reader);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its OME description is damaged", e);
    }
  }

  private void take(XMLStreamReader reader) throws XMLStreamException {
    Map<String, String> attributes = new HashMap<>();
    IntStream.range(0, reader.getAttributeCount())
        .forEach(i -> attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i)));
    String element = reader.getLocalName();
    if (element.equals("OME") && companion.isEmpty()) {
      uuid = attributes.getOrDefault("UUID", "");
    } else if (element.equals("BinaryOnly")) {
      metadataFile = attributes.getOrDefault("MetadataFile", "");
    } else if (element.equals("Pixels")) {
      images.add(new Image(attributes, new ArrayList<>(), new HashMap<>()));
    } else if (!images.isEmpty()) {
      Image image = images.get(images.size() - 1);
      int last = image.runs.size() - 1;
      if (element.equals("TiffData")) {
        image.runs.add(new Run(attributes, "", ""));
      } else if (element.equals("UUID") && last >= 0) {
        image.runs.set(
            last,
            new Run(
                image.runs.get(last).attributes,
                attributes.getOrDefault("FileName", ""),
                reader.getElementText().strip()));
      } else if (element.equals("Plane")
          && attributes.containsKey("DeltaT")
          && whole(attributes, "TheC", 0) == 0) {
        image.times.put(
            List.of(whole(attributes, "TheZ", 0), whole(attributes, "TheT", 0)),
            seconds(attributes, "DeltaT"));
      }
    }
  }

  /** Which runs lie in the file that was opened. It may have been renamed since. */
  Predicate<Run> own() {
    List<Run> all = images.stream().flatMap(image -> image.runs.stream()).toList();
    if (all.stream().map(run -> run.name + run.uuid).distinct().count() == 1
        && (companion.isEmpty() || uuid.isEmpty())) {
      return run -> true;
    }
    // Some writers give every file of a set the first one's UUID, so a name that fits counts first.
    boolean named = all.stream().anyMatch(run -> run.name.equals(FileNames.name(file)));
    return run ->
        (run.name + run.uuid).isEmpty()
            || (named ? run.name.equals(FileNames.name(file)) : run.uuid.equals(uuid));
  }

  /** The numbers, from 0, of the images that have planes in the file that was opened. */
  List<Integer> ownImages() {
    Predicate<Run> own = own();
    return IntStream.range(0, images.size())
        .filter(i -> images.get(i).runs.isEmpty() || images.get(i).runs.stream().anyMatch(own))
        .boxed()
        .toList();
  }

  /** The other files that some images lie in. */
  List<Path> files(Stream<Image> some) throws IOException {
    Predicate<Run> own = own();
    List<Path> files = new ArrayList<>(companion.stream().toList());
    for (String name :
        some.flatMap(image -> image.runs.stream())
            .filter(own.negate())
            .map(Run::name)
            .distinct()
            .toList()) {
      files.add(beside(name));
    }
    return files;
  }

  /** A header must not make Lobula read anything outside the file's own folder. */
  Path beside(String name) throws IOException {
    String plain = name.replaceFirst("^\\.[/\\\\]", "");
    if (plain.matches("(?s)\\.{0,2}|.*[/\\\\:\\p{Cntrl}].*")) {
      throw outside(name);
    }
    Path other = file.resolveSibling(plain);
    if (Files.isSymbolicLink(other)
        && Files.exists(other)
        && !Objects.equals(other.toRealPath().getParent(), file.toRealPath().getParent())) {
      throw outside(name);
    }
    return other;
  }

  private static UnsupportedFile outside(String name) {
    return new UnsupportedFile(
        "its OME description names '" + name + "', which does not lie in its own folder");
  }

  static int whole(Map<String, String> attributes, String name, int fallback) {
    String text = attributes.get(name);
    return text == null ? fallback : Integer.parseInt(text.strip());
  }

  static double seconds(Map<String, String> attributes, String name) {
    return Double.parseDouble(attributes.getOrDefault(name, "0"))
        * Units.seconds(attributes.getOrDefault(name + "Unit", "s"));
  }
}
