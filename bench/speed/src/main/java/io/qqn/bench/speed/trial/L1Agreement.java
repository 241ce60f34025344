package io.qqn.bench.speed.trial;

import io.qqn.Engine;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.bench.speed.problem.Logistic;
import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Drivers;
import io.qqn.bench.speed.report.Report;
import io.qqn.bench.speed.report.Table;
import io.qqn.bench.speed.report.Target;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Compares L1 logistic regression with liblbfgs's OWL-QN, in value and in which weights are 0. */
public final class L1Agreement {
  private record Case(int rows, int features, double penalty) {}

  private static final List<Case> CASES =
      List.of(
          new Case(2000, 200, 3e-2),
          new Case(2000, 200, 3e-3),
          new Case(2000, 200, 3e-4),
          new Case(300, 1000, 3e-2),
          new Case(300, 1000, 3e-3));

  private L1Agreement() {}

  /** Adds its table and targets to the report, unless liblbfgs is missing. */
  public static void run(Report report, Drivers drivers) throws IOException {
    Path program = drivers.program(Drivers.Driver.OWLQN).orElse(null);
    if (program == null) {
      return;
    }
    var table =
        new Table(
            "Data", "Penalty", "Value", "OWL-QN's", "Zeros", "OWL-QN's", "Evaluations", "OWL-QN's");
    double gap = 0;
    double differing = 0;
    for (Case each : CASES) {
      var loss = new Logistic(each.rows, each.features);
      var options =
          Options.builder().engine(Engine.NATIVE).memory(Contender.MEMORY).l1(each.penalty);
      Result ours = Qqn.minimize(loss, new double[each.features], options.build());
      double[] answer = owlqn(program, each, loss);
      double[] theirs = Arrays.copyOfRange(answer, 2, answer.length);
      double[] x = ours.x();
      gap = Math.max(gap, Math.abs(ours.value() / answer[1] - 1));
      differing +=
          IntStream.range(0, x.length).map(j -> (x[j] == 0) == (theirs[j] == 0) ? 0 : 1).sum();
      table.add(
          each.rows + " × " + each.features,
          String.format(Locale.ROOT, "%.4f", each.penalty),
          digits(ours.value()),
          digits(answer[1]),
          zeros(x),
          zeros(theirs),
          Table.count((double) ours.evaluations()),
          Table.count(answer[0]));
    }
    report.add("l1", "Mean logistic loss plus the penalty, from zero:", table);
    report.add(
        List.of(
            Target.atMost(1, "Largest relative difference in value, in units of 10⁻⁹", 1e9 * gap),
            Target.atMost(0, "Weights that are zero in one answer only", differing)));
  }

  private static String digits(double value) {
    return String.format(Locale.ROOT, "%.12f", value);
  }

  private static String zeros(double[] x) {
    return Long.toString(Arrays.stream(x).filter(entry -> entry == 0).count());
  }

  /** Returns evaluations, the value, then the weights. */
  private static double[] owlqn(Path program, Case each, Logistic loss) throws IOException {
    Process process =
        new ProcessBuilder(program.toString()).redirectError(Redirect.INHERIT).start();
    try (Writer input = process.outputWriter()) {
      input.write(each.rows + " " + each.features + " " + each.penalty);
      for (int row = 0; row < each.rows; row++) {
        for (double entry : loss.signedRow(row)) {
          input.write(" " + entry);
        }
      }
    }
    String line = process.inputReader().readLine();
    if (line == null) {
      throw new IOException(program + " gave no answer");
    }
    return Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
