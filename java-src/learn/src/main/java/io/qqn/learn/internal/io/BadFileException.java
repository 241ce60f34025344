package io.qqn.learn.internal.io;

import java.io.IOException;

/** A fault in a file's content. The message already names the file. */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  public BadFileException(String message) {
    super(message);
  }

  public BadFileException(String message, Throwable cause) {
    super(message, cause);
  }
}
