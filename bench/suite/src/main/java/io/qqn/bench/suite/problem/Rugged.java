package io.qqn.bench.suite.problem;

import static io.qqn.bench.suite.problem.Residuals.sum;

import io.qqn.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * Multimodal functions outside the paper's suite, for choosing how to restart. They start anywhere
 * in their usual domain, differ widely in scale, and succeed only in a global minimum's basin.
 */
public final class Rugged {
  private static final String CATEGORY = "Other functions";

  private Rugged() {}

  /** Returns each function as it is, in its box, and rotated. */
  public static List<Problem> all() {
    List<Problem> problems = new ArrayList<>();
    for (int n : new int[] {2, 5}) {
      add(problems, "Levy", Rugged::levy, n, 10, 1e-4);
      add(problems, "Griewank", Rugged::griewank, n, 600, 5e-3);
      add(problems, "Salomon", Rugged::salomon, n, 100, 0.15);
      add(problems, "Fine egg crate", x -> eggCrate(x, 1e3), n, 5e-3, 1e-3);
      add(problems, "Coarse egg crate", x -> eggCrate(x, 1e-3), n, 5e3, 1e-3);
    }
    add(problems, "Shubert", Rugged::shubert, 2, 10, -186.73);
    add(problems, "Drop wave", Rugged::dropWave, 2, 5.12, -0.99);
    add(problems, "Six-hump camel", Rugged::camel, 2, 3, -1.0316);
    add(problems, "Shekel", Rugged::shekel, 4, 5, -10.15);
    // Thirteen atoms pack best as an icosahedron, at −44.326801 (Wales and Doye, 1997).
    problems.add(of("Lennard-Jones", Rugged::lennardJones, 39, 1.5, -44.3268));
    return problems;
  }

  private static void add(
      List<Problem> problems, String name, Formula f, int n, double reach, double threshold) {
    Problem problem = of(name, f, n, reach, threshold);
    problems.add(problem);
    problems.add(problem.within(Box.uniform(n, -reach, reach), CATEGORY + ", bounded"));
    problems.add(Rotated.of(problem, 1, CATEGORY + ", rotated"));
  }

  private static Problem of(String name, Objective f, int n, double reach, double threshold) {
    IntFunction<double[]> unit = Starts.around(new double[n]);
    IntFunction<double[]> starts =
        run -> {
          double[] u = unit.apply(run);
          return Starts.of(n, i -> reach * u[i]);
        };
    return Problem.of(name + " " + n, CATEGORY, f, starts, Goal.value(threshold), Paper.BUDGET);
  }

  private static Gradient squares(Gradient[] x) {
    return sum(x.length, i -> x[i].square());
  }

  private static Gradient levy(Gradient[] x) {
    Gradient[] w = Residuals.each(x.length, i -> x[i].subtract(1).divide(4));
    Gradient last = w[x.length - 1];
    return sum(
            x.length - 1,
            i ->
                w[i].square()
                    .multiply(w[i].multiply(Math.PI).add(1).sin().square().multiply(10).add(1)))
        .add(w[0].multiply(Math.PI).sin().square())
        .add(last.square().multiply(last.multiply(2 * Math.PI).sin().square().add(1)));
  }

  private static Gradient griewank(Gradient[] x) {
    Gradient product = x[0].cos();
    for (int i = 1; i < x.length; i++) {
      product = product.multiply(x[i].divide(Math.sqrt(i + 1)).cos());
    }
    return squares(x).divide(4000).subtract(product).add(1);
  }

  private static Gradient salomon(Gradient[] x) {
    Gradient radius = squares(x).sqrt();
    return radius.divide(10).subtract(radius.multiply(2 * Math.PI).cos()).add(1);
  }

  private static Gradient eggCrate(Gradient[] x, double scale) {
    Gradient ripples = sum(x.length, i -> x[i].multiply(scale).sin().square());
    return squares(x).multiply(scale * scale).add(ripples.multiply(25));
  }

  private static Gradient shubert(Gradient[] x) {
    Gradient[] factors =
        Residuals.each(2, i -> sum(5, j -> x[i].multiply(j + 2).add(j + 1).cos().multiply(j + 1)));
    return factors[0].multiply(factors[1]);
  }

  private static Gradient dropWave(Gradient[] x) {
    Gradient squares = squares(x);
    return squares.sqrt().multiply(12).cos().add(1).divide(squares.divide(2).add(2)).negate();
  }

  private static Gradient camel(Gradient[] x) {
    Gradient a = x[0].square();
    Gradient b = x[1].square();
    return a.multiply(a.divide(3).subtract(2.1).multiply(a).add(4))
        .add(x[0].multiply(x[1]))
        .add(b.subtract(1).multiply(b).multiply(4));
  }

  /** Five wells, with the usual domain [0, 10]⁴ moved to be centered on the origin. */
  private static Gradient shekel(Gradient[] x) {
    double[][] centers = {{4, 4}, {1, 1}, {8, 8}, {6, 6}, {3, 7}};
    double[] widths = {0.1, 0.2, 0.2, 0.4, 0.4};
    return sum(
            widths.length,
            k -> sum(4, i -> x[i].add(5 - centers[k][i % 2]).square()).add(widths[k]).reciprocal())
        .negate();
  }

  private static double lennardJones(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double energy = 0;
    for (int i = 0; i < x.length; i += 3) {
      for (int j = 0; j < i; j += 3) {
        double squared = 0;
        for (int k = 0; k < 3; k++) {
          squared += (x[i + k] - x[j + k]) * (x[i + k] - x[j + k]);
        }
        double sixth = 1 / (squared * squared * squared);
        energy += 4 * sixth * (sixth - 1);
        for (int k = 0; k < 3; k++) {
          double force = 24 * sixth * (1 - 2 * sixth) / squared * (x[i + k] - x[j + k]);
          gradient[i + k] += force;
          gradient[j + k] -= force;
        }
      }
    }
    return energy;
  }
}
