package io.qqn.learn.internal.io;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers from text. Every method answers NaN for what is not a finite number. */
final class Numerals {
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final double[] EXACT_POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

  /** Spaces of three widths and two apostrophes. */
  private static final String GROUPERS = " \u00a0\u202f'\u2019";

  private static final Pattern GROUPED_BEFORE_POINT = grouped(',', '.');
  private static final Pattern GROUPED_BEFORE_COMMA = grouped('.', ',');

  private Numerals() {}

  private static Pattern grouped(char grouper, char mark) {
    return Pattern.compile(
        "[+-]?[1-9]\\d{0,2}([%s%c])\\d{3}(?:\\1\\d{3})*+(?:[%c]\\d*+)?"
            .formatted(GROUPERS, grouper, mark));
  }

  /** A number as programs write it, such as {@code -1.5e3}. */
  static double plain(CharSequence text) {
    int length = text.length();
    boolean negative = length > 0 && text.charAt(0) == '-';
    long digits = 0;
    int count = 0;
    int beforePoint = -1;
    int at = negative ? 1 : 0;
    for (; at < length && count < EXACT_DIGITS; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == '.' && beforePoint < 0) {
        beforePoint = count;
      } else {
        break;
      }
    }
    if (at == length && count > 0) {
      // Both operands are exact, so the quotient is correctly rounded.
      double size = digits / EXACT_POWERS[beforePoint < 0 ? 0 : count - beforePoint];
      return negative ? -size : size;
    }
    if (length > LONGEST || !PLAIN.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.toString());
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A table's cell, with its decimal mark, groups of thousands, or TRUE and FALSE for 1 and 0. */
  static double cell(String cell, char mark) {
    double value = marked(cell, mark);
    if (!Double.isNaN(value) || cell.length() > LONGEST) {
      return value;
    }
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return cell.equalsIgnoreCase("true") ? 1 : 0;
    }
    String text = cell.replace('\u2212', '-');
    var grouped = (mark == '.' ? GROUPED_BEFORE_POINT : GROUPED_BEFORE_COMMA).matcher(text);
    return marked(grouped.matches() ? text.replace(grouped.group(1), "") : text, mark);
  }

  /** Whether the cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(cell(cell, '.')) || !Double.isNaN(cell(cell, ','));
  }

  private static double marked(String text, char mark) {
    if (mark == '.') {
      return plain(text);
    }
    return text.indexOf('.') >= 0 ? Double.NaN : plain(text.replace(',', '.'));
  }

  /** The one spelling of a number that names a class. */
  static String name(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < EXACT_POWERS[EXACT_DIGITS];
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
