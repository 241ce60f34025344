package io.qqn.bench.suite.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of plain text under a header. */
public final class Table {
  private final List<List<String>> lines = new ArrayList<>();

  /** Starts a table; see {@link #row} for the cells. */
  public Table(Object... header) {
    lines.add(cells(header));
  }

  /** Adds a row. A list or stream among the cells gives one cell for each of its elements. */
  public void row(Object... cells) {
    List<String> row = cells(cells);
    if (row.size() != header().size()) {
      throw new IllegalArgumentException(row + " does not fit the header " + header());
    }
    lines.add(row);
  }

  List<String> header() {
    return lines.get(0);
  }

  List<List<String>> rows() {
    return lines.subList(1, lines.size());
  }

  /** Returns the table in Markdown. */
  public String markdown() {
    List<String> text = new ArrayList<>();
    lines.forEach(line -> text.add("| " + String.join(" | ", line) + " |\n"));
    text.add(1, "|---".repeat(header().size()) + "|\n");
    return String.join("", text);
  }

  /** Returns the table in aligned columns, for a terminal. */
  @Override
  public String toString() {
    int[] widths =
        IntStream.range(0, header().size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> line.get(i) + " ".repeat(widths[i] - line.get(i).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static List<String> cells(Object... cells) {
    return Stream.of(cells).flatMap(Table::spread).map(String::valueOf).toList();
  }

  private static Stream<?> spread(Object cell) {
    if (cell instanceof List<?> list) {
      return list.stream();
    }
    return cell instanceof Stream<?> stream ? stream : Stream.of(cell);
  }
}
