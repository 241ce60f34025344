package io.qqn.learn.internal;

import io.qqn.internal.files.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a user sends a result: a file, or a device or pipe such as {@code /dev/stdout}. */
public final class Destination {
  private Destination() {}

  /** Replaces a file atomically. Anything else is written to, as a rename would remove it. */
  public static void write(Path path, AtomicFile.Contents contents) throws IOException {
    if (Files.isRegularFile(path) || !Files.exists(path)) {
      AtomicFile.write(path, contents);
    } else {
      overwrite(path, contents);
    }
  }

  /** As {@link #write}, but in place if the file's folder is read-only and so takes no draft. */
  public static void writeOutput(Path path, AtomicFile.Contents contents) throws IOException {
    if (Files.isRegularFile(path) && !Files.isWritable(path.toRealPath().resolveSibling("."))) {
      overwrite(path, contents);
    } else {
      write(path, contents);
    }
  }

  private static void overwrite(Path path, AtomicFile.Contents contents) throws IOException {
    try (var out = new BufferedOutputStream(Files.newOutputStream(path))) {
      contents.writeTo(out);
    }
  }
}
