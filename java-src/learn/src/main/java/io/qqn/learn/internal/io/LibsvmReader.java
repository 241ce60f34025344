package io.qqn.learn.internal.io;

import io.qqn.learn.internal.io.Format.Content;
import io.qqn.learn.internal.matrix.Rows;
import io.qqn.learn.internal.matrix.SparseRows;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads sparse rows written as {@code label index:value index:value # comment}. */
public final class LibsvmReader {
  private static final Pattern FIRST_ROW =
      Pattern.compile("\\s*+[^\\s:;#]++[ \\t]++(?:qid:\\d++\\s++)?\\d++:[-+.\\deE]++(?:\\s.*)?");
  private static final Pattern UNLABELLED_ROW =
      Pattern.compile("(?:qid:\\d++\\s++)?\\d++:[-+.\\deE]++(?:\\s++\\d++:.*)?");

  /** The head of a file may end within its second row, so only that row's start is asked for. */
  private static final Pattern ROW_START = Pattern.compile("(?:[^\\s:]++\\s++)?(?:qid|\\d++):");

  /** Up to this many features, the unused ones cost nothing that is worth saving. */
  private static final int WIDE = 1 << 16;

  private final Source source;
  private final Request request;
  private final Words words;
  private final Labels labels;
  private final int[] knownIndices;
  private final SparseRows.Builder rows = new SparseRows.Builder();
  private int[] rowIndices = new int[64];
  private int lowest = 1;
  private int highest = -1;
  private long unknown;
  private boolean started;
  private long pendingLines;
  private long emptyLines;

  private LibsvmReader(Source source, Reader text, Request request) {
    this.source = source;
    this.request = request;
    words = new Words(source, text);
    labels = new Labels(request);
    List<Integer> indices = request.expected() == null ? List.of() : request.expected().indices();
    knownIndices = indices.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Whether the first line with more than a label on it is such a row. For a table's model, a row
   * without a label must be followed by another or by nothing, as it could be a title like 12:30.
   */
  private static boolean matches(String head, Request request) {
    List<String> lines =
        head.lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty() && Double.isNaN(Numerals.plain(line)))
            .limit(request.remembered() == null ? 1 : 2)
            .toList();
    if (lines.isEmpty()) {
      return false;
    }
    String first = lines.get(0);
    boolean unlabelled = request.predicts() && UNLABELLED_ROW.matcher(first).matches();
    return FIRST_ROW.matcher(first).matches()
        || (unlabelled && lines.stream().allMatch(line -> ROW_START.matcher(line).lookingAt()));
  }

  public static @Nullable Content read(Source source, Request request) throws IOException {
    Text text = Text.of(source, request.encoding());
    boolean named = source.endsWith(".libsvm") || source.endsWith(".svm");
    if (text.binary() || !(named || matches(text.start(), request))) {
      return null;
    }
    return text.read(reader -> new LibsvmReader(source, reader, request).readAll());
  }

  private Content readAll() throws IOException {
    while (!labels.full() && words.nextLine()) {
      if (words.next()) {
        readRow();
      } else if (started && !words.hasComment()) {
        pendingLines++;
      }
    }
    Schema expected = request.expected();
    if (expected == null && highest < 0) {
      throw source.error("has no index:value pairs");
    }
    if (expected != null) {
      report(expected);
      return labels.finish(source, rows.build(0, expected.features()), expected);
    }
    SparseRows all = rows.build(lowest, highest - lowest + 1);
    int[] used = request.compact() && all.width() > WIDE ? all.usedColumns() : new int[0];
    if (used.length == 0 || used.length > all.width() / 2) {
      return labels.finish(source, all, Schema.indexed(all.width(), lowest, List.of()));
    }
    String note =
        "only %d of the indices up to %d occur, and the model has weights for those alone";
    request.note(source, note.formatted(used.length, highest));
    List<Integer> indices = IntStream.of(used).mapToObj(column -> column + lowest).toList();
    return labels.finish(
        source, SparseRows.of(all, used), Schema.indexed(used.length, lowest, indices));
  }

  private void report(Schema expected) {
    if (!expected.names().isEmpty()) {
      request.note(
          source, "its indices are matched to the columns of the model's table by position");
    }
    if (unknown > 0) {
      request.note(source, unknown + " values of features that the model never saw count as 0");
    }
    if (emptyLines > 0 && request.predicts()) {
      request.note(source, "between the rows, " + emptyLines + " empty lines get no prediction");
    }
  }

  private void readRow() throws IOException {
    started = true;
    emptyLines += pendingLines;
    pendingLines = 0;
    String label = words.word().toString();
    boolean unlabelled = label.contains(":") && request.predicts();
    if (unlabelled) {
      labels.skip();
    } else if (label.contains(":") || label.contains(",")) {
      throw words.fault("a row must start with one label, not " + Source.quote(label));
    } else {
      // In this format a label is a number, however it is spelt.
      double number = Numerals.plain(label);
      labels.add(Double.isNaN(number) ? label : Numerals.name(number), number, words);
    }
    readEntries(unlabelled || words.next());
  }

  private void readEntries(boolean any) throws IOException {
    int size = 0;
    for (boolean more = any; more; more = words.next()) {
      CharBuffer word = words.word();
      if (size == 0 && word.charAt(0) == 'q' && word.toString().startsWith("qid:")) {
        continue;
      }
      int index = takeIndex(word);
      double value = Numerals.plain(word.array(), word.position(), word.limit());
      if (Double.isNaN(value)) {
        String problem = "the value %s of index %d is not a finite number";
        throw words.fault(problem.formatted(Source.quote(word.toString()), index));
      }
      if (size == rowIndices.length) {
        checkDistinct(size);
        rowIndices = Arrays.copyOf(rowIndices, 2 * size);
      }
      rowIndices[size++] = index;
      lowest = Math.min(lowest, index);
      highest = Math.max(highest, index);
      int column = column(index);
      if (column < 0) {
        unknown++;
      } else if (value != 0) {
        rows.add(column, value);
      }
    }
    checkDistinct(size);
    rows.endRow();
  }

  /** The index, or for a fitted model its feature, which is negative if there is none. */
  private int column(int index) throws IOException {
    Schema expected = request.expected();
    if (expected == null) {
      return index;
    }
    if (index < expected.firstIndex()) {
      throw words.fault("the index is 0, but the model's training file counted from 1");
    }
    if (knownIndices.length > 0) {
      return Arrays.binarySearch(knownIndices, index);
    }
    return index - expected.firstIndex() < expected.features() ? index - expected.firstIndex() : -1;
  }

  /** Parses the index, and moves the word's position past the colon. */
  private int takeIndex(CharBuffer word) throws IOException {
    long index = 0;
    int at = 0;
    for (; at < word.limit() && word.get(at) >= '0' && word.get(at) <= '9'; at++) {
      index = Math.min(10 * index + (word.get(at) - '0'), Integer.MAX_VALUE);
    }
    if (at == 0 || at == word.limit() || word.get(at) != ':') {
      throw words.fault(Source.quote(word.toString()) + " is not of the form index:value");
    }
    if (index >= Rows.MOST_FEATURES) {
      String problem = "the index in %s must be below %d";
      throw words.fault(problem.formatted(Source.quote(word.toString()), Rows.MOST_FEATURES));
    }
    word.position(at + 1);
    return (int) index;
  }

  private void checkDistinct(int size) throws IOException {
    Arrays.sort(rowIndices, 0, size);
    for (int e = 1; e < size; e++) {
      if (rowIndices[e] == rowIndices[e - 1]) {
        throw source.error(words.line(), "the index " + rowIndices[e] + " appears twice");
      }
    }
  }
}
