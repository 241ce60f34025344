package io.qqn.cli;

import com.google.gson.GsonBuilder;
import io.qqn.learn.DataFile;
import io.qqn.learn.FittedModel;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A command's findings in order, printed as one JSON object or as lines for a person. */
final class Report {
  private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7e]");
  private static final int MOST_ITEMS_SHOWN = 12;

  private final Map<String, @Nullable Object> findings = new LinkedHashMap<>();

  /** Adds a finding. JSON has no infinities, so they become null. */
  Report add(String name, Object value) {
    findings.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
    return this;
  }

  /** Adds accuracy or rmse; with the prefix "test", testAccuracy or testRmse. */
  void addQuality(String prefix, FittedModel model, DataFile data) {
    String name = model.classes().isEmpty() ? "Rmse" : "Accuracy";
    add(
        prefix.isEmpty() ? name.toLowerCase(Locale.ROOT) : prefix + name,
        model.quality(data.dataset()));
  }

  /** Prints in ASCII alone, which no terminal's encoding can spoil. */
  void printJson(PrintWriter out) {
    String json =
        new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(findings);
    out.println(NOT_ASCII.matcher(json).replaceAll(found -> escape(found.group())));
    out.flush();
  }

  private static String escape(String character) {
    var escaped = new StringBuilder();
    character.chars().forEach(unit -> escaped.append("\\u%04x".formatted(unit)));
    return Matcher.quoteReplacement(escaped.toString());
  }

  void printText(PrintWriter out) {
    findings.forEach(
        (name, value) -> {
          String words = name.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
          out.printf("%-15s %s%n", words, show(name, value).replaceAll("\\p{Cc}", "?"));
        });
    out.flush();
  }

  private static String show(String name, @Nullable Object value) {
    if (value instanceof List<?> items) {
      List<String> first = items.stream().limit(MOST_ITEMS_SHOWN).map(String::valueOf).toList();
      return String.join(", ", first) + (items.size() > first.size() ? ", ..." : "");
    }
    if (!(value instanceof Double number)) {
      return value == null ? "not finite" : value.toString();
    }
    if (name.endsWith("ccuracy")) {
      return String.format(Locale.ROOT, "%.2f%%", 100 * number);
    }
    boolean rough = name.equals("passes") || name.equals("seconds");
    return String.format(Locale.ROOT, rough ? "%.1f" : "%.9g", number);
  }
}
