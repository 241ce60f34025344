package io.qqn.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads Linux's "name: value" files under /proc. Elsewhere everything is missing. */
public final class ProcFile {
  private ProcFile() {}

  /** The first value of that name in {@code /proc/file}. */
  public static Optional<String> text(String file, String name) {
    try {
      return Files.readAllLines(Path.of("/proc", file)).stream()
          .map(line -> line.split(":", 2))
          .filter(parts -> parts.length == 2 && parts[0].strip().equals(name))
          .map(parts -> parts[1].strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  /** A value in kB, as bytes; NaN if it is missing. */
  public static double bytes(String file, String name) {
    return text(file, name)
        .map(text -> 1024 * Double.parseDouble(text.replace("kB", "")))
        .orElse(Double.NaN);
  }

  /** A process's peak resident memory so far, or NaN unless it is running on Linux. */
  public static double peakMegabytes(long pid) {
    return bytes(pid + "/status", "VmHWM") / 1e6;
  }
}
