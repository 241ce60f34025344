package io.qqn.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How much memory a solver may take. Linux grants more than it has and kills the process later, so
 * there the limit must be known beforehand. Elsewhere the allocation itself fails.
 */
final class SystemMemory {
  /** A request this small is not worth reading files for. */
  private static final long SMALL = 64L << 20;

  private SystemMemory() {}

  /** Returns the bytes available, or Long.MAX_VALUE if unknown or the request is small. */
  static long availableFor(long request) {
    if (request < SMALL) {
      return Long.MAX_VALUE;
    }
    long kibibytes = read("/proc/meminfo", "MemAvailable:");
    long free = kibibytes == Long.MAX_VALUE ? kibibytes : 1024 * kibibytes;
    long cgroup2 = read("/sys/fs/cgroup/memory.max", "");
    long cgroup1 = read("/sys/fs/cgroup/memory/memory.limit_in_bytes", "");
    return Math.min(free, Math.min(cgroup1, cgroup2));
  }

  /** Returns the number after a line's prefix, or Long.MAX_VALUE if there is none. */
  private static long read(String file, String prefix) {
    try {
      for (String line : Files.readAllLines(Path.of(file))) {
        if (line.startsWith(prefix)) {
          return Long.parseLong(line.substring(prefix.length()).replace("kB", "").strip());
        }
      }
      return Long.MAX_VALUE;
    } catch (IOException | NumberFormatException | SecurityException unknown) {
      return Long.MAX_VALUE;
    }
  }
}
