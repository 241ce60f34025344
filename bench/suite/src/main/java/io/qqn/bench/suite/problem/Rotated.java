package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;

/** Multimodal problems turned and moved, so that neither the axes nor the origin mean anything. */
public final class Rotated {
  private static final int ROTATIONS = 3;

  private Rotated() {}

  /** Returns the paper's multimodal problems at n = 2 and 5, each in three random frames. */
  public static List<Problem> all() {
    return Paper.analytic().stream()
        .filter(problem -> problem.category().equals(Paper.MULTIMODAL) && problem.size() <= 5)
        .flatMap(
            problem ->
                IntStream.rangeClosed(1, ROTATIONS)
                    .mapToObj(frame -> of(problem, frame, "Rotated, n = " + problem.size())))
        .toList();
  }

  /** Returns f(Q(x − shift)) with the same goal, and its own starts from the same region. */
  static Problem of(Problem problem, int frame, String category) {
    int n = problem.size();
    String name = problem.name() + ", frame " + frame;
    RandomGenerator random = Starts.random(name.hashCode());
    RealMatrix gaussian = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      gaussian.setRow(i, Starts.of(n, j -> random.nextGaussian()));
    }
    RealMatrix turn = new QRDecomposition(gaussian).getQ();
    RealVector shift = new ArrayRealVector(Starts.of(n, i -> 20 * random.nextDouble() - 10));
    Objective moved =
        (x, gradient) -> {
          double[] inner = turn.operate(new ArrayRealVector(x).subtract(shift).toArray());
          double value = problem.objective().evaluate(inner, gradient);
          System.arraycopy(turn.preMultiply(gradient), 0, gradient, 0, n);
          return value;
        };
    return Problem.of(
        name,
        category,
        moved,
        run ->
            shift
                .add(new ArrayRealVector(turn.preMultiply(problem.start(run + 1000 * frame))))
                .toArray(),
        problem.goal(),
        problem.budget());
  }
}
