package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Surface.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The objective along one step s from a point. Every figure is in the unit of the value. */
final class Probe {
  /** A figure is told from zero if it is this many times its error. */
  static final double SIGNIFICANT = 30;

  final double[] step;

  /** Whether there are nodes on both sides. If not, they are all on that of the step. */
  final boolean central;

  /** Whether the stencil is one for noise. */
  final boolean fine;

  /** sᵀg and sᵀHs. */
  final double slope;

  final double curvature;

  /** The largest change of the value, or of sᵀg if there is a gradient. */
  final double reach;

  /** The error that rounding alone gives the curvature. */
  final double rounding;

  private final Stencil stencil;
  private final int order;
  private final Point[] points;

  /** The largest change, less what the slope gives. */
  private final double bend;

  private double noise;

  /** Noise that is known to be there, though a step may be too short to show it. */
  private double knownNoise;

  private Probe(double[] step, boolean central, boolean fine, Stencil stencil, Point[] points) {
    this.fine = fine;
    this.step = step;
    this.central = central;
    this.stencil = stencil;
    this.points = points;
    Point centre = points[points.length - 1];
    order = centre.gradient().length > 0 ? 1 : 2;
    double[] changes = changes(step);
    curvature = stencil.derivative(order, changes);
    slope = order == 1 ? Vectors.dot(centre.gradient(), step) : stencil.derivative(1, changes);
    reach = Vectors.largest(changes);
    bend =
        order == 1 ? reach : Vectors.largest(Vectors.add(-slope, stencil.nodes, changes.clone()));
    double size = reach + Math.abs(order == 1 ? slope : centre.value());
    rounding = stencil.gain(order) * Vectors.EPSILON * size / 2;
    noise = stencil.misfit(changes);
  }

  /** Probes on both sides, or else on one. Returns null if neither has room and is finite. */
  static @Nullable Probe of(Surface surface, Point centre, double[] step, boolean fine) {
    boolean ahead = surface.room(centre.x(), 1, step) >= 1;
    boolean behind = surface.room(centre.x(), -1, step) >= 1;
    Probe probe = ahead && behind ? sample(surface, centre, step, true, fine) : null;
    if (probe == null && ahead) {
      probe = sample(surface, centre, step, false, fine);
    }
    return probe == null && behind
        ? sample(surface, centre, Vectors.times(-1, step), false, fine)
        : probe;
  }

  private static @Nullable Probe sample(
      Surface surface, Point centre, double[] step, boolean central, boolean fine) {
    Stencil stencil = Stencil.of(surface.hasGradient, central, fine);
    Point[] points = new Point[stencil.nodes.length];
    for (int j = 0; j < points.length; j++) {
      double node = stencil.nodes[j];
      Point point = node == 0 ? centre : surface.at(centre.x(), node, step);
      if (point == null) {
        return null;
      }
      points[j] = point;
    }
    Probe probe = new Probe(step, central, fine, stencil, points);
    return Double.isFinite(probe.curvature + probe.error()) ? probe : null;
  }

  /** Returns how the value changes at each node, or tᵀg if there is a gradient. */
  private double[] changes(double[] t) {
    double[] changes = new double[points.length];
    Arrays.setAll(changes, j -> change(points[points.length - 1], points[j], t));
    return changes;
  }

  static double change(Point from, Point to, double[] t) {
    double change = from.gradient().length > 0 ? 0 : to.value() - from.value();
    for (int a = 0; a < from.gradient().length; a++) {
      change += (to.gradient()[a] - from.gradient()[a]) * t[a];
    }
    return change;
  }

  /** Returns tᵀHs and its error, which takes a gradient. */
  Estimate across(double[] t) {
    double[] changes = changes(t);
    return new Estimate(stencil.derivative(1, changes), stencil.gain(1) * stencil.misfit(changes));
  }

  /** Takes the noise to be at least that of a shorter probe, as one misfit may be small by luck. */
  void poolNoise(Probe shorter) {
    noise = Math.max(noise, shorter.noise);
  }

  void knowNoise(double known) {
    knownNoise = Math.max(knownNoise, known);
    noise = Math.max(noise, known);
  }

  double noise() {
    return noise;
  }

  double knownNoise() {
    return knownNoise;
  }

  void raiseError(double least) {
    noise = Math.max(noise, least / stencil.gain(order));
  }

  double error() {
    return Math.max(stencil.gain(order) * noise, rounding);
  }

  double slopeError() {
    return error() * stencil.gain(order - 1) / stencil.gain(order);
  }

  /**
   * Returns the error, or more if higher terms rule the step. The parabola then holds only over a
   * change of curvature² / bend, and means nothing unless that is above the error.
   */
  double doubt() {
    double size = Math.abs(curvature);
    return size > error() ? Math.min(size, error() * Math.max(1, bend / size)) : error();
  }

  /** Infinite if there is no curvature. */
  double relativeError() {
    return curvature == 0 ? Double.POSITIVE_INFINITY : doubt() / Math.abs(curvature);
  }

  boolean isRounding() {
    return error() <= 4 * rounding;
  }

  boolean isSignificant() {
    return SIGNIFICANT * relativeError() < 1;
  }

  /** A number, and the likely size of its error. */
  record Estimate(double value, double error) {
    Estimate orBetter(@Nullable Estimate other) {
      return other != null && other.error < error ? other : this;
    }
  }
}
