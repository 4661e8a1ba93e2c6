package lobula.io.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The time of each frame in the metadata.txt that Micro-Manager leaves beside them. */
final class MicroManagerNotes {
  static final String NAME = "metadata.txt";

  private MicroManagerNotes() {}

  /**
   * In seconds, by the file's name. A crash leaves the notes unfinished, so they count as far as
   * they go.
   */
  static Map<String, Double> times(Path folder) {
    Map<String, Double> times = new HashMap<>();
    try (JsonReader json =
        new JsonReader(new InputStreamReader(Files.newInputStream(folder.resolve(NAME)), UTF_8))) {
      json.beginObject();
      while (json.hasNext()) {
        String key = json.nextName();
        if (JsonParser.parseReader(json) instanceof JsonObject tags && tags.has("ElapsedTime-ms")) {
          String file =
              tags.has("FileName")
                  ? tags.get("FileName").getAsString()
                  : key.replaceFirst("^Metadata-", "");
          times.put(
              file.replaceFirst(".*[/\\\\]", ""), tags.get("ElapsedTime-ms").getAsDouble() / 1000);
        }
      }
    } catch (IOException | RuntimeException unfinished) {
      // Or there are none, or they are someone else's.
    }
    return times;
  }
}
