package lobula.io.result;

import static java.util.Objects.requireNonNull;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.io.file.TextFiles;
import lobula.movie.Decimal;
import lobula.movie.LobulaException;
import lobula.movie.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * The record of a run, saved as JSON beside its results. docs/scripting.md describes the format.
 *
 * @param settings every option that the run read; giving them again repeats it
 * @param derived what the options left at auto came to for this input
 * @param source what tells this input from another: its name, its path outside a batch, and its
 *     fingerprint
 * @param files the results, which lie in the same folder
 * @param madeBy the version of Lobula
 */
public record SettingsFile(
    String command,
    Map<String, String> settings,
    Map<String, String> derived,
    Map<String, String> source,
    List<String> notes,
    List<String> files,
    String madeBy) {
  private static final int FORMAT = 1;

  public static String version() {
    try (InputStream in = SettingsFile.class.getResourceAsStream("/lobula/version.properties")) {
      Properties properties = new Properties();
      properties.load(requireNonNull(in));
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  SettingsFile withFiles(List<String> names) {
    return new SettingsFile(command, settings, derived, source, notes, names, madeBy);
  }

  public SettingsFile withSource(Map<String, String> facts) {
    return new SettingsFile(command, settings, derived, facts, notes, files, madeBy);
  }

  /** Whether it has all the settings of an earlier run. */
  boolean repeats(SettingsFile earlier) {
    return command.equals(earlier.command)
        && settings.entrySet().containsAll(earlier.settings.entrySet());
  }

  /** As far as both can tell. Version 0.1.0 kept only the name. */
  boolean hasSourceOf(SettingsFile earlier) {
    String state = earlier.source.getOrDefault("state", "");
    return command.equals(earlier.command)
        && Objects.equals(source.get("name"), earlier.source.get("name"))
        && (!state.contains("content")
            || !source.containsKey("state")
            || state.equals(source.get("state")));
  }

  String describeSource() {
    return command
        + (source.containsKey("name")
            ? " on " + source.getOrDefault("path", source.get("name"))
            : "");
  }

  /** Nothing if the file is missing, or is no settings file. */
  public static Optional<SettingsFile> ifAny(Path file) {
    try {
      return Files.exists(file) ? Optional.of(read(file)) : Optional.empty();
    } catch (LobulaException e) {
      return Optional.empty();
    }
  }

  public String toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format_version", FORMAT);
    json.addProperty("lobula_version", madeBy);
    json.addProperty("command", command);
    json.add("settings", object(settings));
    json.add("derived", object(derived));
    json.add("source", object(source));
    json.add("notes", array(notes));
    json.add("files", array(files));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n";
  }

  public static SettingsFile read(Path file) {
    JsonObject json;
    try {
      if (!(JsonParser.parseString(TextFiles.read(file)) instanceof JsonObject object)
          || !object.has("format_version")
          || !(object.get("settings") instanceof JsonObject)) {
        throw unusable(file, "it lacks \"format_version\" or \"settings\"");
      }
      json = object;
    } catch (JsonParseException e) {
      Matcher place =
          Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw unusable(file, "it is not valid JSON" + (place.find() ? " at " + place.group() : ""));
    }
    if (Decimal.parse("format_version", text(file, "format_version", json.get("format_version")))
        > FORMAT) {
      throw new UsageException(file + " was saved by a newer Lobula. Update Lobula to read it.");
    }
    return new SettingsFile(
        text(file, "command", json.get("command")),
        texts(file, json.get("settings")),
        texts(file, json.get("derived")),
        texts(file, json.get("source")),
        list(file, json.get("notes")),
        list(file, json.get("files")),
        json.has("lobula_version") ? text(file, "lobula_version", json.get("lobula_version")) : "");
  }

  private static JsonObject object(Map<String, String> texts) {
    JsonObject object = new JsonObject();
    texts.forEach(object::addProperty);
    return object;
  }

  private static JsonArray array(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  private static Map<String, String> texts(Path file, @Nullable JsonElement element) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (element instanceof JsonObject object) {
      object
          .entrySet()
          .forEach(
              entry -> texts.put(entry.getKey(), text(file, entry.getKey(), entry.getValue())));
    }
    return texts;
  }

  private static List<String> list(Path file, @Nullable JsonElement element) {
    return element instanceof JsonArray array
        ? array.asList().stream().map(item -> text(file, "a list item", item)).toList()
        : List.of();
  }

  private static String text(Path file, String name, @Nullable JsonElement element) {
    if (element == null || !element.isJsonPrimitive()) {
      throw unusable(file, name + " is not a number or text");
    }
    return element.getAsString();
  }

  private static UsageException unusable(Path file, String why) {
    return new UsageException(
        "Cannot use "
            + file
            + " as settings: "
            + why
            + ". Use a .json file that Lobula wrote beside a result.");
  }
}
