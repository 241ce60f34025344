package io.qqn.bench.fit.speed;

import io.qqn.bench.fit.problem.Squares;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.AbstractOptimizationProblem;

/**
 * A fit in the form that costs Commons Math least: residuals once at each point, the Jacobian only
 * when asked, and no copies. Its builder computes either every Jacobian or each residual twice.
 */
final class CommonsProblem extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
    implements LeastSquaresProblem {
  private final Squares squares;
  private final double[][] rows;

  CommonsProblem(Squares squares) {
    super(Integer.MAX_VALUE, Integer.MAX_VALUE, null);
    this.squares = squares;
    rows = new double[squares.count()][squares.start().length];
  }

  @Override
  public RealVector getStart() {
    return new ArrayRealVector(squares.start(), false);
  }

  @Override
  public int getObservationSize() {
    return squares.count();
  }

  @Override
  public int getParameterSize() {
    return squares.start().length;
  }

  @Override
  public Evaluation evaluate(RealVector point) {
    double[] x = ((ArrayRealVector) point).getDataRef();
    double[] residuals = new double[squares.count()];
    squares.residuals().accept(x, residuals);
    // Its residuals are the data less the model, while its Jacobian is the model's.
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = -residuals[i];
    }
    return new Evaluation() {
      @Override
      public RealMatrix getJacobian() {
        squares.jacobian().accept(x, rows);
        return new Array2DRowRealMatrix(rows, false);
      }

      @Override
      public RealVector getResiduals() {
        return new ArrayRealVector(residuals, false);
      }

      @Override
      public RealVector getPoint() {
        return point;
      }

      @Override
      public double getCost() {
        return getResiduals().getNorm();
      }

      @Override
      public double getRMS() {
        return getCost() / Math.sqrt(residuals.length);
      }

      @Override
      public RealMatrix getCovariances(double threshold) {
        throw new UnsupportedOperationException("only the fit is timed");
      }

      @Override
      public RealVector getSigma(double threshold) {
        throw new UnsupportedOperationException("only the fit is timed");
      }
    };
  }
}
