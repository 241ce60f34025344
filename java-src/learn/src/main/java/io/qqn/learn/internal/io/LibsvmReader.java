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
import org.jspecify.annotations.Nullable;

/** Reads sparse rows written as {@code label index:value index:value # comment}. */
final class LibsvmReader {
  private static final Pattern FIRST_ROW =
      Pattern.compile("\\s*+[^\\s:;#]++[ \\t]++(?:qid:\\d++\\s++)?\\d++:[-+.\\deE]++(?:\\s.*)?");

  private final Source source;
  private final Request request;
  private final Words words;
  private final Labels labels;
  private final SparseRows.Builder rows = new SparseRows.Builder();
  private int[] rowIndices = new int[64];
  private int lowest = 1;
  private int highest = -1;
  private long unknown;

  private LibsvmReader(Source source, Reader text, Request request) {
    this.source = source;
    this.request = request;
    words = new Words(source, text);
    labels = new Labels(request);
  }

  /** Whether the first line with more than a label on it is such a row. */
  private static boolean matches(String head) {
    return head.lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty() && Double.isNaN(Numerals.plain(line)))
        .limit(1)
        .anyMatch(line -> FIRST_ROW.matcher(line).matches());
  }

  static @Nullable Content read(Source source, Request request) throws IOException {
    Text text = Text.of(source, request.encoding());
    boolean named = source.endsWith(".libsvm") || source.endsWith(".svm");
    if (text.binary() || !(named || matches(text.start()))) {
      return null;
    }
    return text.read(reader -> new LibsvmReader(source, reader, request).readAll());
  }

  private Content readAll() throws IOException {
    while (!labels.full() && words.nextLine()) {
      if (words.next()) {
        String label = words.word().toString();
        if (label.contains(":") || label.contains(",")) {
          throw words.fault("a row must start with one label, not " + Source.quote(label));
        }
        labels.add(label, Numerals.plain(label), words);
        readEntries();
      }
    }
    Schema schema = request.expected();
    if (schema == null) {
      if (highest < 0) {
        throw source.error("has no index:value pairs");
      }
      schema = new Schema(highest - lowest + 1, List.of(), "", List.of(), lowest);
    }
    if (unknown > 0) {
      request.note(source, unknown + " values of features that the model never saw count as 0");
    }
    return labels.finish(source, rows.build(schema.firstIndex(), schema.features()), schema);
  }

  private void readEntries() throws IOException {
    Schema expected = request.expected();
    int size = 0;
    while (words.next()) {
      CharBuffer word = words.word();
      if (size == 0 && word.charAt(0) == 'q' && word.toString().startsWith("qid:")) {
        continue;
      }
      int index = takeIndex(word);
      double value = Numerals.plain(word);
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
      if (expected != null && index < expected.firstIndex()) {
        throw words.fault("the index is 0, but the model's training file counted from 1");
      } else if (expected != null && index - expected.firstIndex() >= expected.features()) {
        unknown++;
      } else if (value != 0) {
        rows.add(index, value);
      }
    }
    checkDistinct(size);
    rows.endRow();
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
