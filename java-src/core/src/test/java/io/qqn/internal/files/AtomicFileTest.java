package io.qqn.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    AtomicFile.Contents failing =
        out -> {
          out.write(new byte[1 << 17]);
          throw new IOException("no room");
        };
    assertThatIOException()
        .isThrownBy(() -> AtomicFile.write(file, failing))
        .withMessage("no room");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void theContentsMayCloseTheirStreamAndAnInterruptStaysPending() throws IOException {
    Thread.currentThread().interrupt();
    AtomicFile.write(
        folder.resolve("file"),
        out -> {
          try (DataOutputStream data = new DataOutputStream(out)) {
            data.writeBytes("new");
          }
        });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("file")).hasContent("new");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsFollowed() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.write(link, out -> out.write('x'));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("x");
  }
}
