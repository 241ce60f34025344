package io.qqn.learn;

import java.io.IOException;

/** A fault in a file's content. The message already names the file. */
final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  BadFileException(String message) {
    super(message);
  }

  BadFileException(String message, Throwable cause) {
    super(message, cause);
  }
}
