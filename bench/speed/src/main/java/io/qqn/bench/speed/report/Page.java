package io.qqn.bench.speed.report;

import java.util.Map;

/** Refreshes the generated blocks of a Markdown page, and leaves its prose alone. */
public final class Page {
  private Page() {}

  /** Replaces what stands between each block's {@code <!-- name -->} and {@code <!-- /name -->}. */
  public static String refresh(String page, Map<String, String> blocks) {
    var text = new StringBuilder(page);
    blocks.forEach(
        (name, markdown) -> {
          String open = "<!-- " + name + " -->";
          String close = "<!-- /" + name + " -->";
          int from = text.indexOf(open);
          int to = text.indexOf(close, from);
          if (from < 0 || to < 0) {
            throw new IllegalArgumentException("The page lacks " + open + " followed by " + close);
          }
          text.replace(from + open.length(), to, "\n\n" + markdown.strip() + "\n\n");
        });
    return text.toString();
  }
}
