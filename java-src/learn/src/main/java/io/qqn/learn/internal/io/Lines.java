package io.qqn.learn.internal.io;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The records of a table that are not empty, parsed by Commons CSV. */
final class Lines {
  static final int LONGEST_LINE = 1 << 24;

  private final Source source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long number;
  private long characters;

  Lines(Source source, Reader text, char delimiter) throws IOException {
    this.source = source;
    var format = CSVFormat.RFC4180.builder().setDelimiter(delimiter);
    parser = format.setIgnoreSurroundingSpaces(true).get().parse(new Bounded(text));
    records = parser.iterator();
  }

  /** The next record, or null at the end. */
  @Nullable Line next() throws IOException {
    try {
      while (true) {
        number = parser.getCurrentLineNumber() + 1;
        characters = 0;
        if (!records.hasNext()) {
          return null;
        }
        String[] cells = records.next().values();
        Arrays.setAll(cells, column -> trim(cells[column]));
        var line = new Line(number, Arrays.asList(cells));
        if (line.extent() > 0) {
          return line;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw source.error(
            number, "a quoted cell is not closed, or text follows its closing quote");
      }
      throw e.getCause();
    }
  }

  /** Removes spaces of every kind, invisible marks and DOS's end-of-file character. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c < 128
        ? Character.isWhitespace(c) || c == 0x1a
        : Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }

  /** Stops the parser before one runaway record fills the memory. */
  private final class Bounded extends FilterReader {
    Bounded(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (characters > LONGEST_LINE) {
        String problem = "the row has more than the " + LONGEST_LINE + " characters allowed";
        throw source.error(number, problem + "; is a quote open?");
      }
      int count = super.read(buffer, offset, length);
      characters += count;
      return count;
    }
  }
}
