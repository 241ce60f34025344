package io.qqn.learn;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Writes the format of docs/model-format.md. */
final class ModelFileWriter {
  static final String FORMAT = "qqn-model";
  static final int VERSION = 1;

  private ModelFileWriter() {}

  static void write(FittedModel fitted, OutputStream out) throws IOException {
    Model model = fitted.model();
    Schema schema = fitted.schema();
    var text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    var json = new JsonWriter(text);
    json.setIndent(" ");
    json.beginObject();
    json.name("format").value(FORMAT);
    json.name("version").value(VERSION);
    json.name("loss").value(spell(model.loss()));
    json.name("hiddenLayers").beginArray();
    for (int units : model.hidden()) {
      json.value(units);
    }
    json.endArray();
    json.name("activation").value(spell(model.activation()));
    json.name("features").value(schema.features());
    json.name("firstIndex").value(schema.firstIndex());
    writeTexts(json.name("featureNames"), schema.names());
    json.name("label").value(schema.label());
    writeTexts(json.name("classes"), schema.classes());
    json.name("parameters").beginArray();
    for (double parameter : fitted.parameters()) {
      json.value(parameter);
    }
    json.endArray().endObject();
    text.write('\n');
    text.flush();
  }

  static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void writeTexts(JsonWriter json, List<String> texts) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }
}
