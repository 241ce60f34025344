package io.qqn.learn.internal.io;

import io.qqn.learn.internal.io.Format.Content;
import io.qqn.learn.internal.io.Request.TableOptions;
import io.qqn.learn.internal.matrix.DenseRows;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV as people save them. */
final class TableReader {
  private final Source source;
  private final Request request;
  private final char delimiter;
  private final TableColumns columns;

  /** The data starts after this line. */
  private final long headerLine;

  /** A decimal mark, and the reason for taking it. */
  private record Decimal(char mark, String reason) {}

  static @Nullable Content read(Source source, Request request) throws IOException {
    Text guess = Text.of(source, request.encoding());
    if (guess.binary()) {
      return null;
    }
    Text text = guess.orWindows(request);
    TableOptions options = request.table();
    var reader = new TableReader(text, options, request);
    Decimal decimal =
        options.decimal() == null
            ? text.read(reader::findDecimal)
            : new Decimal(options.decimal(), "DataReader.decimal says so");
    return text.read(characters -> reader.readRows(characters, decimal));
  }

  private TableReader(Text text, TableOptions options, Request request) throws IOException {
    this.request = request;
    source = text.source();
    TableSample sample = TableSample.of(text, options.delimiter());
    delimiter = sample.delimiter();
    Line header;
    if (options.header()) {
      Schema expected = request.expected();
      List<String> wanted = new ArrayList<>(expected == null ? List.of() : expected.names());
      if (options.label() != null) {
        wanted.add(options.label());
      }
      wanted.addAll(options.ignored());
      header = sample.header(source, wanted);
      headerLine = header.number();
      if (headerLine > sample.lines().get(0).number()) {
        request.note(source, "the header is on line " + headerLine + "; what is above is skipped");
      }
    } else {
      Line first = sample.lines().get(0);
      List<String> numbers =
          IntStream.rangeClosed(1, first.extent()).mapToObj(Integer::toString).toList();
      header = new Line(first.number(), numbers);
      headerLine = 0;
    }
    columns = new TableColumns(source, header, options, request.expected());
  }

  private @Nullable Line nextRow(Lines lines) throws IOException {
    Line line = lines.next();
    while (line != null && line.number() <= headerLine) {
      line = lines.next();
    }
    if (line != null) {
      columns.checkShape(line);
    }
    return line;
  }

  /** Reads on to the first number that allows only one mark, as 0,5 does and 1,234 does not. */
  private Decimal findDecimal(Reader characters) throws IOException {
    boolean numericLabel = !request.classification() && columns.label >= 0;
    IntStream label = numericLabel ? IntStream.of(columns.label) : IntStream.empty();
    int[] numeric = IntStream.concat(IntStream.of(columns.features), label).toArray();
    char usual = delimiter == ';' ? ',' : '.';
    BadFileException doubt = null;
    var lines = new Lines(source, characters, delimiter);
    for (Line line = nextRow(lines); line != null; line = nextRow(lines)) {
      for (int column : numeric) {
        String cell = line.cell(column);
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
          continue;
        }
        boolean point = !Double.isNaN(Numerals.cell(cell, '.'));
        boolean comma = !Double.isNaN(Numerals.cell(cell, ','));
        if (point != comma) {
          String reason = "line " + line.number() + " has " + Source.quote(cell);
          return new Decimal(point ? '.' : ',', reason);
        }
        if (point && doubt == null && cell.indexOf(usual) < 0) {
          String problem = " may have decimals or thousands; set DataReader.decimal to . or ,";
          doubt = columns.error(line, column, Source.quote(cell) + problem);
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return new Decimal(usual, "that is usual with this delimiter");
  }

  private Content readRows(Reader characters, Decimal decimal) throws IOException {
    int[] features = columns.features;
    var rows = new DenseRows.Builder(features.length, request.limit());
    var labels = new Labels(request);
    var lines = new Lines(source, characters, delimiter);
    double[] row = new double[features.length];
    Line line;
    while (!labels.full() && (line = nextRow(lines)) != null) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Numerals.cell(line.cell(features[j]), decimal.mark());
        if (Double.isNaN(row[j])) {
          throw columns.error(line, features[j], fault(line.cell(features[j]), decimal));
        }
      }
      addLabel(labels, line, decimal);
      rows.add(row);
    }
    return labels.finish(source, rows.build(), columns.schema());
  }

  private void addLabel(Labels labels, Line line, Decimal decimal) throws IOException {
    int column = columns.label;
    if (column < 0) {
      labels.skip();
      return;
    }
    String cell = line.cell(column);
    double number = Numerals.cell(cell, decimal.mark());
    if (Double.isNaN(number) && request.classification()) {
      // Whole-numbered features leave the mark open, and 1.0 still names the class 1.
      number = Numerals.cell(cell, decimal.mark() == '.' ? ',' : '.');
    }
    if (Double.isNaN(number) && Numerals.isNumber(cell)) {
      throw columns.error(line, column, fault(cell, decimal));
    }
    labels.add(cell, number, problem -> columns.describe(line, column, problem));
  }

  private static String fault(String cell, Decimal decimal) {
    String quoted = Source.quote(cell);
    if (Labels.isMissing(cell)) {
      return "the value is missing%s; fill it in, remove the row or DataReader.ignore the column"
          .formatted(cell.isEmpty() ? "" : " (" + quoted + ")");
    }
    if (Numerals.isNumber(cell)) {
      return "%s does not fit the decimal mark '%c', which was taken because %s"
          .formatted(quoted, decimal.mark(), decimal.reason());
    }
    return quoted + " is not a finite number; correct it, or DataReader.ignore the column";
  }
}
