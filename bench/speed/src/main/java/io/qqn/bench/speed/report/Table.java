package io.qqn.bench.speed.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table whose columns also line up in a terminal. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** A table with these headings. */
  public Table(List<String> headings) {
    rows.add(headings);
  }

  /** A table with these headings. */
  public Table(String... headings) {
    this(List.of(headings));
  }

  /** Adds a row. */
  public void add(List<String> cells) {
    rows.add(cells);
  }

  /** Adds a row. */
  public void add(String... cells) {
    add(List.of(cells));
  }

  /** Three significant digits, or a dash for NaN. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    var rounded = new BigDecimal(value).round(new MathContext(3));
    return rounded.scale() > 0 ? rounded.toPlainString() : count(rounded.doubleValue());
  }

  /** A whole number with all its digits, or a dash for NaN. */
  public static String count(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", value) : "–";
  }

  /** A number of variables: a power of ten from 10³ on, and otherwise its digits. */
  public static String size(int n) {
    int power = (int) Math.round(Math.log10(n));
    return power >= 3 && Math.pow(10, power) == n ? "10" + "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(power) : count(n);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    var text = new StringBuilder();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < widths.length; column++) {
        String cell = rows.get(row).get(column);
        text.append("| ").append(cell).append(" ".repeat(widths[column] - cell.length() + 1));
      }
      text.append("|\n");
      if (row == 0) {
        for (int width : widths) {
          text.append('|').append("-".repeat(width + 2));
        }
        text.append("|\n");
      }
    }
    return text.toString();
  }
}
