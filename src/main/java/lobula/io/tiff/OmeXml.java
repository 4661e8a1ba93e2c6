package lobula.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.movie.Decimal;
import lobula.movie.Units;

/** The dimensions and calibration of the first image in an OME-TIFF's description. */
final class OmeXml {
  private final Map<String, String> pixels = new HashMap<>();
  private final List<Map<String, String>> tiffData = new ArrayList<>();

  /** The time of each frame's first plane, in seconds. */
  private final Map<Integer, Double> times = new TreeMap<>();

  private final Set<String> files = new HashSet<>();
  private int images;

  private OmeXml(String xml) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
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
    String element = reader.getLocalName();
    images += element.equals("Image") ? 1 : 0;
    if (images != 1) {
      return;
    }
    Map<String, String> attributes = new HashMap<>();
    IntStream.range(0, reader.getAttributeCount())
        .forEach(i -> attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i)));
    switch (element) {
      case "Pixels" -> pixels.putAll(attributes);
      case "TiffData" -> tiffData.add(attributes);
      case "UUID" -> files.add(reader.getElementText().strip());
      case "Plane" -> {
        if (attributes.containsKey("DeltaT")
            && whole(attributes, "TheC", 0) == 0
            && whole(attributes, "TheZ", 0) == 0) {
          times.put(whole(attributes, "TheT", 0), seconds(attributes, "DeltaT"));
        }
      }
      default -> {}
    }
  }

  /** {@code samples} is the number in each pixel of a page, which OME counts among the channels. */
  static Layout layout(String xml, int pages, int samples, Monitor monitor) throws IOException {
    OmeXml ome = new OmeXml(xml);
    if (ome.pixels.isEmpty() || ome.files.size() > 1) {
      throw new IOException(
          "it is one part of an OME-TIFF set; open the set with Bio-Formats in Fiji and save it as"
              + " one file");
    }
    if (ome.images > 1) {
      monitor.note(
          "The file holds "
              + ome.images
              + " series, and the first is used. For another, open it with Bio-Formats in Fiji.");
    }
    String order = ome.pixels.getOrDefault("DimensionOrder", "XYCZT");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw new IOException("its OME dimension order is " + order);
    }
    Layout listed =
        Layout.ordered(
            order.substring(2),
            Math.max(1, whole(ome.pixels, "SizeC", 1) / samples),
            whole(ome.pixels, "SizeZ", 1),
            whole(ome.pixels, "SizeT", 1),
            pages,
            ome.calibration(monitor));
    int[] stored = ome.storedPages(listed, pages);
    return new Layout(
        listed.channels(),
        listed.slices(),
        listed.frames(),
        plane -> stored[listed.page().applyAsInt(plane)],
        listed.calibration());
  }

  /** The page of each plane in the dimension order. TiffData may put them anywhere. */
  private int[] storedPages(Layout listed, int pages) throws IOException {
    int[] stored = new int[listed.planes()];
    Arrays.setAll(stored, plane -> tiffData.isEmpty() ? plane : -1);
    for (Map<String, String> run : tiffData) {
      int first =
          listed
              .page()
              .applyAsInt(
                  whole(run, "FirstC", 0)
                      + listed.channels()
                          * (whole(run, "FirstZ", 0) + listed.slices() * whole(run, "FirstT", 0)));
      int count =
          whole(run, "PlaneCount", whole(run, "NumPlanes", run.containsKey("IFD") ? 1 : pages));
      for (int i = 0; i < count && first + i < stored.length; i++) {
        stored[first + i] = whole(run, "IFD", 0) + i;
      }
    }
    if (Arrays.stream(stored).anyMatch(page -> page < 0 || page >= pages)) {
      throw new IOException("some of the planes in its OME description are missing");
    }
    return stored;
  }

  private ij.measure.Calibration calibration(Monitor monitor) {
    ij.measure.Calibration calibration = new ij.measure.Calibration();
    if (pixels.containsKey("PhysicalSizeX")) {
      String unit = pixels.getOrDefault("PhysicalSizeXUnit", "um");
      calibration.pixelWidth = Double.parseDouble(pixels.get("PhysicalSizeX"));
      calibration.pixelHeight =
          pixels.containsKey("PhysicalSizeY")
              ? Double.parseDouble(pixels.get("PhysicalSizeY"))
              : calibration.pixelWidth;
      calibration.setUnit(unit);
      calibration.setYUnit(
          pixels.containsKey("PhysicalSizeY")
              ? pixels.getOrDefault("PhysicalSizeYUnit", "um")
              : unit);
    }
    calibration.frameInterval = seconds(pixels, "TimeIncrement");
    if (times.size() > 1 && times.size() == whole(pixels, "SizeT", 1)) {
      FrameTimes stamps =
          new FrameTimes(times.values().stream().mapToDouble(Double::doubleValue).toArray(), 0);
      calibration.frameInterval =
          calibration.frameInterval > 0 ? calibration.frameInterval : stamps.meanInterval();
      if (!stamps.even()) {
        monitor.note(
            stamps.describe()
                + " They are taken as "
                + Decimal.brief(calibration.frameInterval)
                + " s apart, so speeds and frequencies are approximate.");
      }
    }
    return calibration;
  }

  private static int whole(Map<String, String> attributes, String name, int fallback) {
    String text = attributes.get(name);
    return text == null ? fallback : Integer.parseInt(text.strip());
  }

  private static double seconds(Map<String, String> attributes, String name) {
    return Double.parseDouble(attributes.getOrDefault(name, "0"))
        * Units.seconds(attributes.getOrDefault(name + "Unit", "s"));
  }
}
