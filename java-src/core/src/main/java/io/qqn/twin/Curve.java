package io.qqn.twin;

import static io.qqn.twin.Arithmetic.dot;
import static io.qqn.twin.Arithmetic.plus;
import static io.qqn.twin.Arithmetic.times;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The path x + t(1 - t) b + t^2 d, projected, from the gradient leg b to the quasi-Newton step d.
 *
 * <p>Its parameter is sigma = rho t + (1 - rho) t^2 with rho = p'b / p'd: the predicted decrease as
 * a share of the full step's. From 1 on it goes straight along d. Should rounding leave d uphill,
 * the parameter is t itself.
 */
final class Curve {
  /** The end point d. */
  final double[] end;

  /** Returns p'd. */
  final double endSlope;

  private final Point from;
  private final Curvature model;
  private final boolean bends;
  private double @Nullable [] leg; // most searches end at d and never need it

  Curve(Point from, Curvature model, boolean straight) {
    this.from = from;
    this.model = model;
    this.bends = !straight && model.hasPairs();
    this.end = from.confined(model.times(from, times(-1, from.p)));
    this.endSlope = dot(from.p, end);
  }

  double slopeAtStart() {
    return endSlope < 0 || !curved() ? endSlope : legSlope();
  }

  double[] pointAt(double sigma) {
    if (sigma >= 1 || !curved()) {
      return from.moved(times(sigma, end));
    }
    double t = parameterAt(sigma);
    return from.moved(plus(times(t * t, end), t * (1 - t), leg()));
  }

  /** The path has a corner at 1. The slope there is that of the side the search goes on to. */
  double slopeAt(Point trial, Sample sample) {
    boolean goesOn = sample.decreases() && sample.remaining() < 0;
    if (sample.t() > 1 || (sample.t() == 1 && goesOn) || !curved()) {
      return from.slopeAt(trial, end);
    }
    double t = parameterAt(sample.t());
    double speed = endSlope < 0 ? 1 / (rho() + 2 * (1 - rho()) * t) : 1;
    return from.slopeAt(trial, plus(times(speed * 2 * t, end), speed * (1 - 2 * t), leg()));
  }

  /** The section PATH of an image, which this engine does not read: it follows from the model. */
  void save(Archive archive) throws IOException {
    archive.upTo(!curved() ? 1 : endSlope < 0 ? 2 : 3, 3); // straight, in sigma or in t
    double legSlope = curved() ? legSlope() : 0;
    archive.derived(4, () -> new double[] {endSlope, legSlope, 1, Double.POSITIVE_INFINITY});
    archive.derived(curved() ? end.length : 0, this::leg);
  }

  private double parameterAt(double sigma) {
    if (!(endSlope < 0)) {
      return sigma;
    }
    double rho = rho();
    return 2 * sigma / (rho + Math.sqrt(Math.max(0, rho * rho + 4 * (1 - rho) * sigma)));
  }

  private boolean curved() {
    return bends && legSlope() < 0 && Double.isFinite(legSlope());
  }

  private double rho() {
    return legSlope() / endSlope;
  }

  private double legSlope() {
    return dot(from.p, leg());
  }

  /** The Cauchy step, shortened so as never to predict more than the full step. */
  private double[] leg() {
    if (leg == null) {
      double[] step = from.confined(model.cauchyStep(from, end));
      double slope = dot(from.p, step);
      leg = slope < endSlope && endSlope < 0 ? times(endSlope / slope, step) : step;
    }
    return leg;
  }
}
