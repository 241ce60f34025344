package io.qqn.learn.internal.table;

import io.qqn.learn.internal.io.Column;
import io.qqn.learn.internal.io.Numerals;
import io.qqn.learn.internal.io.TableLayout;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A record of a table: the number of the line on which it starts, and its cells, trimmed. */
record Line(long number, List<String> cells) {
  /** The cell, or empty if the line ends before it. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  long numbers() {
    return cells.stream().filter(Numerals::isNumber).count();
  }

  /** How many cells are words with one of these keys. */
  long count(Set<String> keys) {
    Stream<String> words = cells.stream().filter(c -> !c.isEmpty() && !Numerals.isNumber(c));
    return words.map(Header::key).filter(keys::contains).count();
  }

  /** Whether these are the names of a training table's columns, in their order and spelling. */
  boolean isHeaderOf(TableLayout layout) {
    List<Column> columns = layout.columns();
    return extent() <= columns.size()
        && IntStream.range(0, columns.size()).allMatch(c -> cell(c).equals(columns.get(c).name()));
  }
}
