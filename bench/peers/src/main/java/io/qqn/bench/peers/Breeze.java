package io.qqn.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import breeze.linalg.DenseVector;
import breeze.linalg.DenseVector$;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.LBFGS;
import dev.ludovic.netlib.blas.BLAS;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.logging.Level;
import java.util.logging.Logger;
import scala.Tuple2;

/** The L-BFGS of Breeze, with its own line search and QQN's meaning of tolerance and budget. */
public final class Breeze {
  /** The name and version, for reports. */
  public static final String NAME = "Breeze 2.1.0";

  // Held, because a logger that is collected forgets its level.
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  static {
    NETLIB.setLevel(Level.SEVERE);
    // Its BLAS prints to standard output while it chooses an implementation.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try {
      BLAS.getInstance();
    } finally {
      System.setOut(out);
    }
  }

  /** A function with its gradient. */
  @FunctionalInterface
  public interface Function {
    /** Returns the value at {@code x}, which it must not modify, and fills {@code gradient}. */
    double evaluate(double[] x, double[] gradient);
  }

  /** Why a run ended. */
  public enum End {
    /** The gradient met the tolerance. */
    CONVERGED,
    /** The evaluations were used up. */
    BUDGET,
    /** Breeze gave up: its line search failed, also after it had cleared the history. */
    FAILED
  }

  /**
   * The last point that Breeze accepted.
   *
   * @param x the point
   * @param value the function's value there
   * @param iterations steps taken
   * @param evaluations calls of the function
   * @param end why the run ended
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared; the caller owns the array.
  public record Outcome(double[] x, double value, long iterations, long evaluations, End end) {}

  private Breeze() {}

  /**
   * Minimizes {@code function}. An exception that it throws reaches the caller unchanged.
   *
   * @param start the first point; not modified
   * @param memory correction pairs kept
   * @param tolerance converged when no entry of the gradient is larger; with 0 the run goes on
   *     until Breeze gives up. Breeze's own test on the change in value is off
   * @param maxEvaluations never exceeded, not even inside a search
   */
  public static Outcome minimize(
      Function function, double[] start, int memory, double tolerance, long maxEvaluations) {
    require(memory >= 1, "memory = " + memory + ", but it must be at least 1");
    require(tolerance >= 0, "tolerance = " + tolerance + ", but it must be at least 0");
    require(
        maxEvaluations >= 1, "maxEvaluations = " + maxEvaluations + ", but it must be at least 1");
    var budgeted = new Budgeted(function, maxEvaluations);
    var lbfgs =
        new LBFGS<DenseVector<Object>>(
            FirstOrderMinimizer.searchFailed(), memory, DenseVector$.MODULE$.space_Double());
    var states = lbfgs.iterations(DiffFunctions.of(budgeted::calculate), vector(start.clone()));
    var state = states.next();
    End end = End.CONVERGED;
    try {
      while (!within(array(state.grad()), tolerance)) {
        if (!states.hasNext()) {
          end = End.FAILED;
          break;
        }
        state = states.next();
      }
    } catch (BudgetSpent spent) {
      end = End.BUDGET;
    }
    return new Outcome(array(state.x()), state.value(), state.iter(), budgeted.calls, end);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Leaves at the first large entry, so the test costs Breeze no pass over the gradient. */
  private static boolean within(double[] gradient, double tolerance) {
    for (double entry : gradient) {
      if (!(Math.abs(entry) <= tolerance)) {
        return false;
      }
    }
    return true;
  }

  private static DenseVector<Object> vector(double[] data) {
    return DenseVector$.MODULE$.apply$mDc$sp(data);
  }

  private static double[] array(DenseVector<Object> vector) {
    return vector.data$mcD$sp();
  }

  private static final class Budgeted {
    private final Function function;
    private final long budget;
    private long calls;

    Budgeted(Function function, long budget) {
      this.function = function;
      this.budget = budget;
    }

    Tuple2<Object, DenseVector<Object>> calculate(DenseVector<Object> x) {
      if (calls == budget) {
        throw new BudgetSpent();
      }
      calls++;
      double[] gradient = new double[x.length()];
      return new Tuple2<>(function.evaluate(array(x), gradient), vector(gradient));
    }
  }

  /** Breeze counts iterations only, so a budget of evaluations has to unwind its line search. */
  private static final class BudgetSpent extends RuntimeException {
    private static final long serialVersionUID = 1;

    BudgetSpent() {
      super(null, null, false, false);
    }
  }
}
