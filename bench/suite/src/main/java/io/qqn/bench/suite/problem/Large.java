package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/** Large ill-conditioned problems, each with and without bounds. */
public final class Large {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final List<Problem> problems = new ArrayList<>();

  private Large() {
    for (int n : new int[] {100, 500}) {
      double[] upper = Starts.repeat(n, INFINITY, 0.9, INFINITY, INFINITY, INFINITY);
      add(
          "Chained Rosenbrock " + n,
          Analytic::rosenbrock,
          Starts.repeat(n, -1.2, 1),
          new Box(Starts.repeat(n, -INFINITY), upper));
    }
    for (int side : new int[] {32, 64}) {
      add("Membrane " + side * side, membrane(side), new double[side * side], obstacle(side));
    }
    addLeastSquares("Deblurring 500", blur(500, 2), 1e-4);
    addLeastSquares("Deblurring 1000", blur(1000, 5), 1e-3);
    addLeastSquares("Scaled least squares 200", randomColumns(200, 0, 2), 0);
    addLeastSquares("Correlated least squares 200", randomColumns(200, 0.95, 0), 0);
  }

  /** Returns the problems without bounds. */
  public static List<Problem> unbounded() {
    return new Large().problems.stream().filter(p -> !p.box().isBounded()).toList();
  }

  /** Returns bounded Rosenbrock, the obstacle problem and non-negative least squares. */
  public static List<Problem> bounded() {
    return new Large().problems.stream().filter(p -> p.box().isBounded()).toList();
  }

  private void add(String name, Objective objective, double[] start, Box box) {
    Problem problem = Problem.of(name, "Large", objective, Starts.at(start), Mgh.STATIONARY, 5_000);
    problems.add(problem);
    problems.add(problem.within(box, "Large, bounded"));
  }

  /** The energy ½∫|∇u|² + ∫10u of a loaded membrane on the unit square, fixed at its edge. */
  private static Objective membrane(int side) {
    double load = 10.0 / (side + 1) / (side + 1);
    return (u, gradient) -> {
      double energy = 0;
      for (int i = 0; i < u.length; i++) {
        double tension = 4 * u[i];
        tension -= i % side > 0 ? u[i - 1] : 0;
        tension -= i % side < side - 1 ? u[i + 1] : 0;
        tension -= i >= side ? u[i - side] : 0;
        tension -= i + side < u.length ? u[i + side] : 0;
        gradient[i] = tension + load;
        energy += u[i] * (tension / 2 + load);
      }
      return energy;
    };
  }

  private static Box obstacle(int side) {
    double[] floor = new double[side * side];
    for (int i = 0; i < floor.length; i++) {
      int row = i / side;
      double x = (i % side + 1.0) / (side + 1);
      double y = (row + 1.0) / (side + 1);
      floor[i] = 0.2 * Math.sin(9.2 * x) * Math.sin(6.3 * y) - 0.3;
    }
    return new Box(floor, Starts.repeat(floor.length, INFINITY));
  }

  /** One row of a matrix: its entries from column {@code first} on. */
  private static final class Row {
    final int first;
    final double[] entries;

    Row(int first, double[] entries) {
      this.first = first;
      this.entries = entries;
    }

    double dot(double[] x) {
      double sum = 0;
      for (int j = 0; j < entries.length; j++) {
        sum += entries[j] * x[first + j];
      }
      return sum;
    }
  }

  private static Row[] blur(int n, int width) {
    Row[] rows = new Row[n];
    for (int i = 0; i < n; i++) {
      int first = Math.max(0, i - 4 * width);
      int center = i - first;
      rows[i] =
          new Row(
              first,
              Starts.of(
                  Math.min(n, i + 4 * width + 1) - first,
                  j -> Math.exp(-0.5 * Math.pow((j - center) / (double) width, 2)) / width));
    }
    return rows;
  }

  /** Gaussian columns, each correlated with the next, whose lengths span some powers of ten. */
  private static Row[] randomColumns(int n, double correlation, double decades) {
    RandomGenerator random = Starts.random(n);
    Row[] rows = new Row[n * 3 / 2];
    for (int i = 0; i < rows.length; i++) {
      double[] entries = new double[n];
      double entry = 0;
      for (int j = 0; j < n; j++) {
        entry = correlation * entry + random.nextGaussian();
        entries[j] = entry * Math.pow(10, decades * j / n) / Math.sqrt(rows.length);
      }
      rows[i] = new Row(0, entries);
    }
    return rows;
  }

  /** Adds ½‖Ax − b‖² + ½·ridge·‖x‖², where b comes from a half-zero x plus noise. */
  private void addLeastSquares(String name, Row[] rows, double ridge) {
    Row last = rows[rows.length - 1];
    int n = last.first + last.entries.length;
    RandomGenerator random = Starts.random(rows.length + n);
    double[] truth = Starts.of(n, j -> Math.max(0, random.nextGaussian()));
    double[] b = Starts.of(rows.length, i -> rows[i].dot(truth) + 0.01 * random.nextGaussian());
    Objective objective =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> ridge * x[j]);
          double squares = ridge * Arrays.stream(x).map(v -> v * v).sum();
          for (int i = 0; i < rows.length; i++) {
            Row row = rows[i];
            double residual = row.dot(x) - b[i];
            squares += residual * residual;
            for (int j = 0; j < row.entries.length; j++) {
              gradient[row.first + j] += residual * row.entries[j];
            }
          }
          return squares / 2;
        };
    add(name, objective, new double[n], Box.uniform(n, 0, INFINITY));
  }
}
