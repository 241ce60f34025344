package io.qqn.bench.suite.problem;

import io.qqn.learn.Dataset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;

/** The minimum of a linear SVM, found from its dual by sequential minimal optimization. */
final class SvmDual {
  private SvmDual() {}

  /** Maximizes Σuᵢyᵢ − l2/2·‖w‖², where w = Σuᵢxᵢ / l2, Σuᵢ = 0 and 0 ≤ uᵢyᵢ ≤ 1/rows. */
  static double maximum(Dataset data, double l2) {
    int rows = data.rows();
    List<Integer> all = IntStream.range(0, rows).boxed().toList();
    List<ArrayRealVector> x = all.stream().map(i -> new ArrayRealVector(data.row(i))).toList();
    double[] y = Starts.of(rows, i -> 2 * data.label(i) - 1);
    double[] upper = Starts.of(rows, i -> Math.max(0, y[i]) / rows);
    double[] lower = Starts.of(rows, i -> Math.min(0, y[i]) / rows);
    double[] u = new double[rows];
    ArrayRealVector w = new ArrayRealVector(data.features());
    while (true) {
      double[] slope = Starts.of(rows, i -> y[i] - w.dotProduct(x.get(i)));
      Comparator<Integer> bySlope = Comparator.comparingDouble(i -> slope[i]);
      int up = all.stream().filter(i -> u[i] < upper[i]).max(bySlope).orElseThrow();
      int down = all.stream().filter(i -> u[i] > lower[i]).min(bySlope).orElseThrow();
      if (slope[up] - slope[down] < 1e-7) {
        return new ArrayRealVector(u).dotProduct(new ArrayRealVector(y)) - l2 / 2 * w.dotProduct(w);
      }
      ArrayRealVector difference = x.get(up).subtract(x.get(down));
      double step = (slope[up] - slope[down]) * l2 / difference.dotProduct(difference);
      step = Math.min(step, Math.min(upper[up] - u[up], u[down] - lower[down]));
      u[up] += step;
      u[down] -= step;
      w.combineToSelf(1, step / l2, difference);
    }
  }
}
