package io.qqn.learn.internal.io;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first lines of a table, from which its delimiter and its header are found. The fault is what
 * cut the sample short, if anything did; with a wrong delimiter, quotes look broken.
 */
record TableSample(char delimiter, List<Line> lines, @Nullable BadFileException fault) {
  private static final int MOST_LINES = 200;
  private static final int MOST_CELLS = 1 << 20;

  /** Each wins a tie with the comma, which is likelier to appear inside cells. */
  private static final String RARER_DELIMITERS = "|;\t";

  /** Takes the delimiter given, else the one that splits most lines and yields most numbers. */
  static TableSample of(Text text, @Nullable Character delimiter) throws IOException {
    TableSample best = split(text, delimiter == null ? ',' : delimiter);
    for (int i = 0; delimiter == null && i < RARER_DELIMITERS.length(); i++) {
      TableSample sample = split(text, RARER_DELIMITERS.charAt(i));
      if (sample.fitness() >= Math.max(0, best.fitness())) {
        best = sample;
      }
    }
    if (best.fault != null) {
      throw best.fault;
    }
    if (best.lines.isEmpty()) {
      throw text.source().error("has no rows of data");
    }
    return best;
  }

  private static TableSample split(Text text, char delimiter) throws IOException {
    return text.read(
        reader -> {
          var parsed = new Lines(text.source(), reader, delimiter);
          List<Line> lines = new ArrayList<>();
          try {
            long cells = 0;
            Line line;
            while (lines.size() < MOST_LINES
                && (cells < MOST_CELLS || lines.size() < 3)
                && (line = parsed.next()) != null) {
              lines.add(line);
              cells += line.cells().size();
            }
          } catch (BadFileException e) {
            return new TableSample(delimiter, lines, e);
          }
          return new TableSample(delimiter, lines, null);
        });
  }

  /** The share of cells that are numbers, or −1 if the delimiter leaves the data's lines whole. */
  private double fitness() {
    List<Line> lower = lowerHalf();
    if (lower.isEmpty() || typical(line -> line.cells().size()) < 2) {
      return -1;
    }
    return (double) lower.stream().mapToLong(Line::numbers).sum()
        / lower.stream().mapToLong(Line::filled).sum();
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
  Line header(Source source, List<String> wanted) throws IOException {
    long filled = typical(Line::filled);
    long numbers = typical(Line::numbers);
    Stream<String> names = wanted.stream().filter(name -> !Numerals.isNumber(name));
    Set<String> keys = names.map(TableColumns::key).collect(toSet());
    ToLongFunction<Line> named =
        line -> line.cells().stream().map(TableColumns::key).filter(keys::contains).count();
    List<Line> candidates = new ArrayList<>();
    for (Line line : lines) {
      boolean wide = 2 * line.filled() > filled;
      boolean data = wide && 2 * line.numbers() > numbers;
      if (wide && (!data || named.applyAsLong(line) > 0)) {
        candidates.add(line);
      } else if (data && (!candidates.isEmpty() || line.filled() >= filled)) {
        break;
      }
    }
    if (candidates.isEmpty()) {
      throw source.error(
          lines.get(0).number(),
          "found no header with the columns' names; add one, or use DataReader.noHeader");
    }
    return Collections.max(
        candidates, Comparator.comparingLong(named).thenComparingLong(Line::filled));
  }
}
