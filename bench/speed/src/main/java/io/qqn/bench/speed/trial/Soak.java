package io.qqn.bench.speed.trial;

import io.qqn.bench.speed.race.Launcher;
import io.qqn.bench.speed.report.Report;
import io.qqn.bench.speed.report.Table;
import io.qqn.bench.speed.report.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Watches resident memory over many lives of a solver, in a JVM whose heap cannot grow. */
public final class Soak {
  private Soak() {}

  /** Adds its table and target to the report. */
  public static void run(Report report, int cycles) throws IOException {
    var heap = List.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch");
    Process process = Launcher.java(heap, SoakCycles.class.getName(), "" + cycles).start();
    var table = new Table("Cycles", "Resident MB", "Threads");
    var megabytes = new ArrayList<Double>();
    for (String line : process.inputReader().lines().toList()) {
      String[] fields = line.split(" ", -1);
      double resident = Double.parseDouble(fields[1]) / 1e6;
      megabytes.add(resident);
      table.add(Table.count(Double.parseDouble(fields[0])), Table.count(resident), fields[2]);
    }
    int code = process.onExit().join().exitValue();
    if (code != 0) {
      throw new IOException("The soak ended with exit code " + code + "\n" + table);
    }
    report.add("soak", "The highest readings in each stretch of cycles:", table);
    double growth = megabytes.get(megabytes.size() - 1) / megabytes.get(1);
    report.add(
        List.of(Target.atMost(1.05, "Resident memory, last stretch over the second", growth)));
  }
}
