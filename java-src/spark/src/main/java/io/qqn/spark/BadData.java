package io.qqn.spark;

import java.util.function.Supplier;

/** A fault in the user's rows, found on an executor. */
final class BadData extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadData(String message) {
    super(message);
  }

  /** Runs a job, and reports bad rows as such instead of as an aborted stage. */
  static <T> T unwrapping(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) { // SparkException is checked, but Scala declares nothing.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof BadData) {
          throw new IllegalArgumentException(cause.getMessage(), e);
        }
      }
      throw e;
    }
  }
}
