package io.qqn.bench.speed.report;

import io.qqn.Qqn;
import io.qqn.bench.peers.ProcFile;
import io.qqn.bench.peers.Python;
import java.util.Optional;

/** Describes the machine that a run used. */
public final class Hardware {
  private Hardware() {}

  /** One sentence. */
  public static String describe(Optional<Python> python) {
    return "Measured on %d cores of an %s (%s) with %s GiB, %s, Java %s%s.\n"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            ProcFile.text("cpuinfo", "model name").orElse("unknown processor"),
            Qqn.instructionSet(),
            Table.count(ProcFile.bytes("meminfo", "MemTotal") / (1 << 30)),
            System.getProperty("os.name"),
            System.getProperty("java.version"),
            python.map(found -> ", SciPy " + found.scipyVersion()).orElse(""));
  }
}
