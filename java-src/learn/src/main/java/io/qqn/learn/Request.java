package io.qqn.learn;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted from a data file, whatever its format.
 *
 * @param mostClasses the most classes allowed, or 0 if the labels are quantities
 * @param expected a fitted model's schema, or null if the file defines its own
 * @param limit the most rows to read
 */
record Request(int mostClasses, @Nullable Schema expected, int limit, Consumer<String> notes) {
  boolean classification() {
    return mostClasses > 0;
  }

  void note(Source source, String note) {
    notes.accept(source.path() + ": " + note);
  }
}
