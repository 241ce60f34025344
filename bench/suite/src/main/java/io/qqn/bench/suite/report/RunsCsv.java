package io.qqn.bench.suite.report;

import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.Runs;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The raw runs, one a row; docs/benchmarks.md describes the columns. */
public final class RunsCsv {
  private static final int FORMAT = 1;

  /** What a spreadsheet would take for a formula, and the apostrophe that marks such a cell. */
  private static final Pattern NEEDS_MARK = Pattern.compile("[\\s=+\\-@'].*", Pattern.DOTALL);

  private static final String[] COLUMNS = {
    "format",
    "experiment",
    "category",
    "problem",
    "n",
    "optimizer",
    "run",
    "success",
    "evaluations",
    "value"
  };

  private final CSVPrinter printer;

  /** Writes the header. */
  public RunsCsv(Appendable out) throws IOException {
    printer =
        CSVFormat.DEFAULT.builder().setRecordSeparator('\n').setHeader(COLUMNS).get().print(out);
  }

  /** Writes the runs of one experiment. */
  public void write(String experiment, Runs runs) throws IOException {
    for (Run run : runs.list()) {
      printer.printRecord(
          FORMAT,
          text(experiment),
          text(run.problem().category()),
          text(run.problem().name()),
          run.problem().size(),
          text(run.optimizer()),
          run.number(),
          run.success(),
          run.evaluations(),
          Double.isFinite(run.value()) ? Double.toString(run.value()) : "");
    }
  }

  private static String text(String cell) {
    return NEEDS_MARK.matcher(cell).matches() ? "'" + cell : cell;
  }
}
