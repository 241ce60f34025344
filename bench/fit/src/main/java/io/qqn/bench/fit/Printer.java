package io.qqn.bench.fit;

import io.qqn.bench.suite.report.Table;
import java.util.List;

/** Prints the tables, with a row for each problem too if verbose. */
record Printer(boolean verbose) {
  void print(String title, Table table) {
    System.out.printf("## %s%n%n%s%n", title, table.markdown());
  }

  void print(String title, Table summary, List<Results> all) {
    print(title, summary);
    if (verbose) {
      System.out.println(Results.details(all).markdown());
    }
  }
}
