package io.qqn.bench.speed.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run found: named blocks of Markdown, printed as they come, and targets. */
public final class Report {
  private final Map<String, String> blocks = new LinkedHashMap<>();
  private final List<Target> targets = new ArrayList<>();

  /** An empty report. */
  public Report() {}

  /** Prints a block and keeps it for the page. */
  public void add(String name, String caption, Table table) {
    add(name, caption + "\n\n" + table);
  }

  /** Prints a block and keeps it for the page. */
  public void add(String name, String markdown) {
    blocks.put(name, markdown);
    System.out.println(markdown);
  }

  /** Keeps targets for the closing table. */
  public void add(List<Target> more) {
    targets.addAll(more);
  }

  /** The blocks by name. */
  public Map<String, String> blocks() {
    return Collections.unmodifiableMap(blocks);
  }

  /** The targets so far. */
  public List<Target> targets() {
    return List.copyOf(targets);
  }
}
