package io.qqn.bench.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PythonTest {
  @Test
  void takesTheFirstInterpreterThatImportsScipy(@TempDir Path folder) throws IOException {
    String absent = folder.resolve("absent").toString();
    String without = script(folder.resolve("without"), "exit 1");
    String with = script(folder.resolve("with"), "echo 1.2.3");
    assertEquals(Optional.empty(), Python.firstWithScipy(List.of(absent, without)));
    assertEquals(
        Optional.of(new Python(with, "1.2.3")),
        Python.firstWithScipy(List.of(absent, without, with)));
  }

  private static String script(Path file, String body) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertTrue(file.toFile().setExecutable(true));
    return file.toString();
  }
}
