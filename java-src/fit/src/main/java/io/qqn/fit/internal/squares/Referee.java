package io.qqn.fit.internal.squares;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Status;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Vectors;
import java.util.function.ToDoubleFunction;

/**
 * Hands a fit that stands still to QQN. Its curve needs no good Gauss–Newton model, and its endings
 * tell a minimum from noise, a kink, a jump and the edge of the domain.
 */
final class Referee {
  /** The share of the value at which Gauss–Newton steps get another turn. */
  private static final double HAND_BACK = 0.99;

  private final Evaluator evaluator;
  private final Derivatives derivatives;
  private final Tangent tangent;
  private final Point from;

  /** Where QQN ended. */
  final Point point;

  Referee(Evaluator evaluator, Derivatives derivatives, Point from) {
    this.evaluator = evaluator;
    this.derivatives = derivatives;
    this.from = from;
    tangent = new Tangent(evaluator.problem, evaluator.n);
    point = tangent.point;
  }

  /** Returns QQN's ending, which is STOPPED if it has found a clearly lower point. */
  Ending judge() {
    Budget budget = evaluator.budget;
    budget.checkIterations();
    Options options =
        evaluator
            .box
            .impose(Options.builder())
            .engine(Engine.JAVA) // a fit should not load the native library on a rare path
            .maxEvaluations(Long.MAX_VALUE)
            .listener(
                iteration -> {
                  budget.countIteration();
                  budget.checkIterations();
                  return iteration.value() > HAND_BACK;
                })
            .build();
    Result result =
        evaluator.problem.jacobian() == null
            ? Qqn.minimize((ToDoubleFunction<double[]>) this::value, from.x, options)
            : Qqn.minimize((Objective) this::valueAndGradient, from.x, options);
    value(result.x());
    if (result.value() <= HAND_BACK) {
      return new Ending(Status.STOPPED, "");
    }
    return result.converged()
        ? new Ending(Status.PRECISION_LIMIT, "what is left to gain is lost in rounding or noise.")
        : new Ending(
            Status.STALLED,
            "no lower value was found. The residuals may have a kink, a jump or noise here, leave"
                + " their domain, or have no minimum. Give bounds, or try another start.");
  }

  private double value(double[] x) {
    Vectors.copy(x, point.x);
    evaluator.evaluate(point);
    return (point.size / from.size) * (point.size / from.size);
  }

  private double valueAndGradient(double[] x, double[] gradient) {
    double value = value(x);
    if (!Double.isFinite(value) || !derivatives.fill(tangent)) {
      return Double.NaN;
    }
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] =
          2 * tangent.cosines[j] * (tangent.lengths[j] / from.size) * (point.size / from.size);
    }
    return value;
  }
}
