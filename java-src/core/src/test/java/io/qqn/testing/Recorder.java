package io.qqn.testing;

import io.qqn.Objective;
import java.util.ArrayList;
import java.util.List;

/** Passes calls on to an objective and keeps the points. */
public final class Recorder implements Objective {
  public final List<double[]> points = new ArrayList<>();
  private final Objective objective;

  public Recorder(Objective objective) {
    this.objective = objective;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    points.add(x.clone());
    return objective.evaluate(x, gradient);
  }
}
