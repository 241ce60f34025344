package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.analysis.Difference;
import io.qqn.bench.suite.analysis.Pairwise;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Runs;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The tables that say which differences between optimizers are more than chance. */
final class Significance {
  private Significance() {}

  static void addTo(Section section, Runs runs) {
    List<String> names = runs.optimizers();
    section.topic(
        "Differences in success",
        names.get(0)
            + " against each other optimizer, over all runs: Welch's t, its p-value with"
            + " Bonferroni's correction, and Cohen's d. Positive favors "
            + names.get(0)
            + ".");
    section.table(successTests(runs, names));
    Pairwise pairwise = new Pairwise(runs);
    section.topic(
        "Pairwise cost",
        "On how many problems the row needs significantly fewer evaluations than the column, and"
            + " on how many significantly more. A failure costs the whole budget. Welch's test at"
            + " 5%, corrected for "
            + pairwise.tests()
            + " tests.");
    Table table = new Table("Optimizer", IntStream.rangeClosed(1, names.size()).boxed());
    for (String row : names) {
      table.row(
          (names.indexOf(row) + 1) + ". " + row,
          names.stream()
              .map(
                  column ->
                      row.equals(column)
                          ? ""
                          : pairwise.wins(row, column) + ":" + pairwise.wins(column, row)));
    }
    section.table(table);
  }

  private static Table successTests(Runs runs, List<String> names) {
    Table table = new Table("Against", "t", "Corrected p", "d");
    double[] first = runs.by(names.get(0)).outcomes();
    for (String other : names.subList(1, names.size())) {
      table.row(
          other,
          Difference.of(first, runs.by(other).outcomes())
              .map(
                  test ->
                      List.of(
                          Cells.number("%.2f", test.t()),
                          Cells.number("%.2g", test.corrected(names.size() - 1)),
                          Cells.number("%.2f", test.effect())))
              .orElse(Collections.nCopies(3, Cells.NONE)));
    }
    return table;
  }
}
