package io.qqn.learn.internal.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted from one file, or from the batches of a folder, whatever the format.
 *
 * @param mostClasses the most classes allowed, or 0 if the labels are quantities
 * @param expected a fitted model's schema, or null if the file defines its own
 * @param limit the most rows to read
 * @param encoding that of text without a byte-order mark, or null to detect it
 */
public record Request(
    List<Path> files,
    int mostClasses,
    @Nullable Schema expected,
    int limit,
    @Nullable Charset encoding,
    TableOptions table,
    Consumer<String> notes) {
  /** What the user said about a table. Null leaves the matter to detection. */
  public record TableOptions(
      @Nullable String label,
      List<String> ignored,
      boolean header,
      @Nullable Character delimiter,
      @Nullable Character decimal) {}

  boolean classification() {
    return mostClasses > 0;
  }

  void note(Source source, String note) {
    notes.accept(source.path() + ": " + note);
  }
}
