package io.qqn.learn.internal.table;

import static java.util.stream.Collectors.toSet;

import io.qqn.learn.internal.io.BadFileException;
import io.qqn.learn.internal.io.Column;
import io.qqn.learn.internal.io.Numerals;
import io.qqn.learn.internal.io.Request;
import io.qqn.learn.internal.io.Request.TableOptions;
import io.qqn.learn.internal.io.TableLayout;
import io.qqn.learn.internal.io.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first lines of a table, from which its delimiter and its header are found.
 *
 * @param wanted the keys of the names that the user or the model has for its columns
 * @param fault what cut the sample short, if anything did; with a wrong delimiter, quotes look
 *     broken
 */
record TableSample(
    char delimiter, List<Line> lines, Set<String> wanted, @Nullable BadFileException fault) {
  private static final int MOST_LINES = 200;
  private static final int MOST_CELLS = 1 << 20;

  /** Each wins a tie with those before it, which are likelier to appear inside cells. */
  private static final String DELIMITERS = " ,|;\t";

  /**
   * Takes the delimiter given, or the model's if it yields the training table's header. Else, of
   * those that split the lines, it takes the one that yields most of the wanted names, and then
   * most numbers.
   */
  static TableSample of(Text text, Request request) throws IOException {
    Character given = request.table().delimiter();
    Set<String> wanted = wanted(request);
    TableSample best = given != null ? split(text, given, wanted) : detect(text, request, wanted);
    if (best.fault != null) {
      throw best.fault;
    }
    if (best.lines.isEmpty()) {
      throw text.source().error("has no rows of data");
    }
    return best;
  }

  private static Set<String> wanted(Request request) {
    TableOptions options = request.table();
    List<Column> inputs = request.expected() == null ? List.of() : request.expected().inputs();
    Stream<String> listed =
        Stream.of(options.ignored(), options.text(), options.kept())
            .flatMap(List::stream)
            .flatMap(list -> Stream.concat(Stream.of(list), Arrays.stream(list.split(",", -1))));
    Stream<String> single = Stream.of(options.label(), options.weights()).filter(Objects::nonNull);
    return Stream.concat(Stream.concat(single, listed), inputs.stream().map(Column::name))
        .filter(name -> !name.isBlank() && !Numerals.isNumber(name))
        .map(Header::key)
        .collect(toSet());
  }

  private static TableSample detect(Text text, Request request, Set<String> wanted)
      throws IOException {
    TableLayout layout = request.remembered();
    TableSample usual = split(text, layout == null ? ',' : layout.delimiter(), wanted);
    if (usual.headerOf(layout) != null) {
      return usual;
    }
    String delimiters = usual.winsTies(layout) ? DELIMITERS + usual.delimiter : DELIMITERS;
    TableSample best = usual;
    long bestNamed = 0;
    double bestShare = 0;
    for (int i = 0; i < delimiters.length(); i++) {
      char delimiter = delimiters.charAt(i);
      TableSample sample = delimiter == usual.delimiter ? usual : split(text, delimiter, wanted);
      if (!sample.splits()) {
        continue;
      }
      long named = sample.namesFound();
      double share = sample.shareOfNumbers();
      // Ordinary text has spaces too, so they need more in their favour.
      boolean credible = delimiter != ' ' || named > 0 || share == 1 || !best.splits();
      if (credible && (named > bestNamed || (named == bestNamed && share >= bestShare))) {
        best = sample;
        bestNamed = named;
        bestShare = delimiter == ' ' && share < 1 ? 0 : share;
      }
    }
    return bestNamed == 0 && usual.isLoneColumn(request) ? usual : best;
  }

  /** Whether the model's delimiter yields the training table's width, or is never detected. */
  private boolean winsTies(@Nullable TableLayout layout) {
    return layout != null
        && splits()
        && (DELIMITERS.indexOf(delimiter) < 0 || typical(Line::extent) == layout.columns().size());
  }

  /** Whether this is the one column that a model needs, whose spaces and commas split nothing. */
  private boolean isLoneColumn(Request request) {
    TableLayout layout = request.remembered();
    if (layout == null || lines.isEmpty() || splits()) {
      return false;
    }
    List<Column> inputs = Objects.requireNonNull(request.expected()).inputs();
    boolean mayBeSplit = Objects.equals(layout.decimal(), ',') || inputs.get(0).width() > 1;
    return inputs.size() == 1 && (mayBeSplit || named(lines.get(0)) > 0);
  }

  private static TableSample split(Text text, char delimiter, Set<String> wanted)
      throws IOException {
    return text.read(
        reader -> {
          var parsed = new Lines(text.source(), reader, delimiter);
          List<Line> lines = new ArrayList<>();
          try {
            long count = 0;
            Cells cells;
            while (lines.size() < MOST_LINES
                && (count < MOST_CELLS || lines.size() < 3)
                && (cells = parsed.next()) != null) {
              if (!cells.allEmpty()) {
                lines.add(cells.copy());
                count += cells.count();
              }
            }
          } catch (BadFileException e) {
            return new TableSample(delimiter, lines, wanted, e);
          }
          return new TableSample(delimiter, lines, wanted, null);
        });
  }

  private boolean splits() {
    return !lines.isEmpty() && typical(line -> line.cells().size()) >= 2;
  }

  private double shareOfNumbers() {
    return (double) lowerHalf().stream().mapToLong(Line::numbers).sum()
        / lowerHalf().stream().mapToLong(Line::filled).sum();
  }

  /** The most wanted names in a line that is about as wide as the data, which a title is not. */
  private long namesFound() {
    long width = typical(line -> line.cells().size());
    return lines.stream()
        .filter(line -> line.cells().size() >= Math.max(2, width - 1))
        .filter(line -> line.cells().size() <= width + 1)
        .mapToLong(this::named)
        .max()
        .orElse(0);
  }

  private long named(Line line) {
    return wanted.isEmpty() ? 0 : line.count(wanted);
  }

  /** Titles are at the top, so the lower half shows what the data looks like. */
  private List<Line> lowerHalf() {
    return lines.subList(lines.size() / 2, lines.size());
  }

  private long typical(ToLongFunction<Line> measure) {
    List<Long> values = lowerHalf().stream().map(measure::applyAsLong).toList();
    Comparator<Long> byFrequency = Comparator.comparingInt(v -> Collections.frequency(values, v));
    return Collections.max(values, byFrequency.thenComparing(v -> v));
  }

  /**
   * Finds the header: of the lines down to the first row of data, the one with most of the wanted
   * names, and then with most cells. So a row of data is never taken for a title.
   */
  @Nullable Line likelyHeader() {
    long filled = typical(Line::filled);
    long numbers = typical(Line::numbers);
    List<Line> candidates = new ArrayList<>();
    for (Line line : lines) {
      boolean wide = 2 * line.filled() > filled;
      boolean data = wide && 2 * line.numbers() > numbers;
      if (wide ? !data || named(line) > 0 : line.cell(0).isEmpty() && named(line) > 0) {
        candidates.add(line);
      } else if (data && (!candidates.isEmpty() || line.filled() >= filled)) {
        break;
      }
    }
    // Over a column of row numbers the header's first cell is empty.
    ToLongFunction<Line> width = line -> line.filled() + (line.cell(0).isEmpty() ? 1 : 0);
    return candidates.stream()
        .max(Comparator.comparingLong(this::named).thenComparingLong(width))
        .orElse(null);
  }

  /**
   * The line that has just the names of a model's training table, unless a row of data is above it.
   * A model wants other names than its training did, so {@link #likelyHeader} could choose anew.
   */
  @Nullable Line headerOf(@Nullable TableLayout layout) {
    if (layout == null || !layout.header() || lines.isEmpty()) {
      return null;
    }
    Set<String> keys = layout.columns().stream().map(c -> Header.key(c.name())).collect(toSet());
    long filled = typical(Line::filled);
    long numbers = typical(Line::numbers);
    for (Line line : lines) {
      if (overRowNumbers(line).isHeaderOf(layout)) {
        return line;
      }
      boolean data = line.filled() >= filled && 2 * line.numbers() > numbers;
      if (data && named(line) == 0 && line.count(keys) == 0) {
        break;
      }
    }
    return null;
  }

  /** R's write.table puts nothing in the header, not even an empty cell, for its row numbers. */
  Line overRowNumbers(Line header) {
    List<Line> rows = below(header.number());
    int width = header.cells().size() + 1;
    boolean shifted =
        rows.stream().allMatch(row -> row.cells().size() == width)
            && rows.stream().anyMatch(row -> row.extent() == width)
            && RowNames.count(rows, 0);
    Stream<String> names = Stream.concat(Stream.of(""), header.cells().stream());
    return shifted ? new Line(header.number(), names.toList()) : header;
  }

  /** The lines below the given one. */
  List<Line> below(long number) {
    return lines.stream().filter(line -> line.number() > number).toList();
  }
}
