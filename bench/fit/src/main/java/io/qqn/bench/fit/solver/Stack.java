package io.qqn.bench.fit.solver;

import io.qqn.Objective;
import io.qqn.bench.fit.problem.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A program's objective, equalities and inequalities as one vector, evaluated once at a point. */
final class Stack {
  private final List<Objective> functions;
  private final double[] values;
  private final double[][] gradients;
  private double[] point = {};

  Stack(Program program) {
    functions =
        Stream.of(List.of(program.objective()), program.equalities(), program.inequalities())
            .flatMap(List::stream)
            .toList();
    values = new double[functions.size()];
    gradients = new double[functions.size()][program.start().length];
  }

  int size() {
    return values.length;
  }

  void values(double[] x, double[] into) {
    moveTo(x);
    System.arraycopy(values, 0, into, 0, values.length);
  }

  void jacobian(double[] x, double[][] rows) {
    moveTo(x);
    Arrays.setAll(rows, i -> gradients[i].clone());
  }

  private void moveTo(double[] x) {
    if (!Arrays.equals(x, point)) {
      point = x.clone();
      Arrays.setAll(values, i -> functions.get(i).evaluate(x, gradients[i]));
    }
  }
}
