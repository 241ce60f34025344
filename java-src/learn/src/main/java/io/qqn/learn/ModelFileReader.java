package io.qqn.learn;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads the format of docs/model-format.md. Memory follows the content, never a stated size. */
final class ModelFileReader {
  private static final String NOT_A_MODEL = "is not a model file; qqn train --out writes one";

  private final Source source;
  private final JsonReader json;
  private final Map<String, String> scalars = new HashMap<>();
  private final Map<String, List<String>> lists = new HashMap<>();
  private final DoubleStream.Builder parameters = DoubleStream.builder();

  private ModelFileReader(Source source, JsonReader json) {
    this.source = source;
    this.json = json;
  }

  static FittedModel read(Source source) throws IOException {
    Text text = Text.of(source, source.read(in -> in.readNBytes(4)), StandardCharsets.UTF_8);
    if (!text.decode(source.read(in -> in.readNBytes(256))).stripLeading().startsWith("{")) {
      throw source.error(NOT_A_MODEL);
    }
    return text.read(reader -> new ModelFileReader(source, new JsonReader(reader)).readAll());
  }

  private FittedModel readAll() throws IOException {
    try {
      readMembers();
    } catch (MalformedJsonException
        | EOFException
        | IllegalStateException
        | NumberFormatException e) {
      // Another version may have another shape, and that is then the cause to report.
      if (scalars.containsKey("version")) {
        checkVersion();
      }
      String problem = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw source.error(
          "the model is damaged or cut short: "
              + problem
                  .replaceFirst("^Use JsonReader.* to accept ", "")
                  .replaceAll("\\p{Cc}", "?"));
    }
    checkVersion();
    try {
      return build();
    } catch (IllegalArgumentException e) {
      throw source.error("the model is damaged: " + e.getMessage());
    }
  }

  private void readMembers() throws IOException {
    var seen = new HashSet<String>();
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (!seen.add(name)) {
        throw source.error("the member " + Source.quote(name) + " appears twice");
      }
      switch (name) {
        case "format", "version", "loss", "activation", "features", "firstIndex", "label" ->
            scalars.put(name, json.nextString());
        case "hiddenLayers", "featureNames", "classes" -> {
          List<String> items = new ArrayList<>();
          for (json.beginArray(); json.hasNext(); ) {
            items.add(json.nextString());
          }
          json.endArray();
          lists.put(name, List.copyOf(items));
        }
        case "parameters" -> {
          for (json.beginArray(); json.hasNext(); ) {
            parameters.add(json.nextDouble());
          }
          json.endArray();
        }
        default -> json.skipValue();
      }
    }
    json.endObject();
    if (json.peek() != JsonToken.END_DOCUMENT) {
      throw source.error("goes on after the model");
    }
  }

  private void checkVersion() throws IOException {
    if (!ModelFileWriter.FORMAT.equals(scalars.get("format"))) {
      throw source.error(NOT_A_MODEL);
    }
    String version = member(scalars, "version");
    if (!version.equals(Integer.toString(ModelFileWriter.VERSION))) {
      throw source.error(
          "the model's version is %s, but this release reads version %d"
              .formatted(Source.quote(version), ModelFileWriter.VERSION));
    }
  }

  private FittedModel build() throws IOException {
    Loss loss = constant("loss", Loss.values());
    List<String> classes = member(lists, "classes");
    int expected =
        loss == Loss.SQUARED ? 0 : loss == Loss.SOFTMAX ? Math.max(2, classes.size()) : 2;
    Checks.length("classes", classes.size(), expected);
    if (new HashSet<>(classes).size() < classes.size()) {
      throw new IllegalArgumentException("two classes have the same name");
    }
    int[] hidden =
        member(lists, "hiddenLayers").stream()
            .mapToInt(units -> whole("hiddenLayers", units, Dataset.MOST_FEATURES))
            .toArray();
    Model model =
        Model.linear(loss, classes.size())
            .withHiddenLayers(constant("activation", Activation.values()), hidden);
    int features = whole("features", member(scalars, "features"), Dataset.MOST_FEATURES);
    List<String> names = member(lists, "featureNames");
    Checks.length("featureNames", names.size(), names.isEmpty() ? 0 : features);
    int firstIndex = whole("firstIndex", member(scalars, "firstIndex"), 1);
    var schema = new Schema(features, names, member(scalars, "label"), classes, firstIndex);
    return FittedModel.checked(model, schema, parameters.build().toArray());
  }

  private <T> T member(Map<String, T> members, String name) throws IOException {
    T value = members.get(name);
    if (value == null) {
      throw source.error("the model has no member " + Source.quote(name));
    }
    return value;
  }

  private <E extends Enum<E>> E constant(String name, E[] constants) throws IOException {
    List<String> spellings = Arrays.stream(constants).map(ModelFileWriter::spell).toList();
    String text = member(scalars, name);
    if (!spellings.contains(text)) {
      throw new IllegalArgumentException(
          name + " = " + Source.quote(text) + " must be one of " + Source.quote(spellings));
    }
    return constants[spellings.indexOf(text)];
  }

  private static int whole(String name, String text, int most) {
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > most) {
      throw new IllegalArgumentException(
          name + " = " + Source.quote(text) + " must be a whole number up to " + most);
    }
    return Integer.parseInt(text);
  }
}
