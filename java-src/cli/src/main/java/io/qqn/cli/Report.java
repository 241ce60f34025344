package io.qqn.cli;

import com.google.gson.GsonBuilder;
import io.qqn.learn.DataFile;
import io.qqn.learn.FittedModel;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command's findings in order, printed as one JSON object or as lines for a person. */
final class Report {
  private static final int MOST_ITEMS_SHOWN = 12;

  private final Map<String, @Nullable Object> findings = new LinkedHashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();

  Report add(String name, Object value) {
    return add(name, value, show(value));
  }

  /** Adds a finding with its text for a person. JSON has no infinities, so they become null. */
  private Report add(String name, Object value, String text) {
    boolean finite = !(value instanceof Double number) || Double.isFinite(number);
    findings.put(name, finite ? value : null);
    texts.put(name, finite ? text : "not finite");
    return this;
  }

  /** Adds a number of which a person needs one decimal. */
  Report addRough(String name, double value) {
    return add(name, value, String.format(Locale.ROOT, "%.1f", value));
  }

  /** Adds accuracy or rmse; with the prefix "test", testAccuracy or testRmse. */
  void addQuality(String prefix, FittedModel model, DataFile data) {
    double quality = model.quality(data.dataset());
    if (model.classes().isEmpty()) {
      add(prefix.isEmpty() ? "rmse" : prefix + "Rmse", quality);
    } else {
      String percent = String.format(Locale.ROOT, "%.2f%%", 100 * quality);
      add(prefix.isEmpty() ? "accuracy" : prefix + "Accuracy", quality, percent);
    }
  }

  /** Prints in ASCII alone, which no terminal's encoding can spoil. */
  void printJson(PrintWriter out) {
    String json =
        new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(findings);
    json.chars().forEach(c -> out.write(c < 0x7f ? Character.toString(c) : "\\u%04x".formatted(c)));
    out.println();
    out.flush();
  }

  void printText(PrintWriter out) {
    for (var text : texts.entrySet()) {
      String words = text.getKey().replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
      out.printf("%-15s %s%n", words, text.getValue().replaceAll("\\p{Cc}", "?"));
    }
    out.flush();
  }

  private static String show(Object value) {
    if (value instanceof List<?> items) {
      List<String> first = items.stream().limit(MOST_ITEMS_SHOWN).map(String::valueOf).toList();
      return String.join(", ", first) + (items.size() > first.size() ? ", ..." : "");
    }
    return value instanceof Double x ? String.format(Locale.ROOT, "%.9g", x) : value.toString();
  }
}
