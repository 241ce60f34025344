package io.qqn.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces a file so that a crash or a full disk leaves the old one or the new one, whole. */
public final class AtomicFile {
  /** What a file is to hold. */
  @FunctionalInterface
  public interface Contents {
    /** Fills a buffered stream, which needs no flush or close. Throwing keeps the old file. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes one draft beside the file, or beside a symbolic link's target, syncs it and renames it.
   * A pending interrupt stays pending. Anything but a regular file is refused.
   */
  public static void write(Path file, Contents contents) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException("cannot save to " + file + ": it is not a regular file");
    }
    String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(target.getFileName() + "." + suffix + ".tmp");
    boolean interrupted = Thread.interrupted(); // a pending interrupt would close the channel
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out =
            new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
              @Override
              public void close() throws IOException {
                flush(); // the channel has yet to be synced
              }
            };
        contents.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
        folder.force(true); // so that the new name outlasts a power cut
      } catch (IOException | UnsupportedOperationException refused) {
        // Windows and some file systems cannot sync a folder. The file is whole all the same.
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Files.deleteIfExists(draft);
    }
  }
}
