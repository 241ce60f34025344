package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The size of each variable at a reference point: its magnitude, but no less than the variables'
 * mean magnitude, 1, or the width of its bounds, whichever is least.
 */
final class Sizes {
  private final Box box;
  private final double[] sizes;
  private final double[] reference;
  private final double[] work;
  private final SplittableRandom random = new SplittableRandom(1);
  private double largestMean;
  private double floor;
  private boolean beganAtZero;
  private double trust = 1;

  Sizes(Box box, int n) {
    this.box = box;
    sizes = new double[n];
    reference = new double[n];
    work = new double[n];
  }

  /** Takes a new reference point. No variable counts as smaller than the least. */
  void takeAt(double[] x, double least) {
    double mean = note(x);
    beganAtZero |= largestMean == 0;
    // On the way to a solution at zero, sizes must not shrink without end.
    floor = largestMean == 0 ? 1 : Math.min(1, Math.max(mean, 1e-4 * largestMean));
    for (int j = 0; j < x.length; j++) {
      double width = box.fixes(j) ? floor : box.upper(j) - box.lower(j);
      sizes[j] =
          Math.max(
              Math.max(Math.abs(x[j]), least), Math.min(x[j] == 0 ? floor : trust * floor, width));
    }
    Vectors.copy(x, reference);
  }

  /** Remembers how large the variables have been, and returns their mean magnitude. */
  double note(double[] x) {
    double mean = Arrays.stream(x).map(Math::abs).average().orElseThrow();
    largestMean = Math.max(largestMean, mean);
    return mean;
  }

  /** Runs an excursion, whose points say nothing of how large the variables are meant to be. */
  boolean forgetting(BooleanSupplier excursion) {
    double before = largestMean;
    boolean outcome = excursion.getAsBoolean();
    largestMean = before;
    return outcome;
  }

  /** Returns the size of a variable at zero. */
  double floor() {
    return floor;
  }

  /** Returns the greatest mean magnitude that a reference has had; a start at zero counts as 1. */
  double largestMean() {
    return Math.max(largestMean, beganAtZero ? 1 : 0);
  }

  /** Lets small variables count more nearly as small as they are, from the next reference on. */
  void lowerFloor() {
    trust *= 1e-3;
  }

  /** Returns how far a point lies from the reference, as the largest share of a size. */
  double distance(double[] x) {
    double distance = 0;
    for (int j = 0; j < x.length; j++) {
      distance = Math.max(distance, Math.abs(x[j] - reference[j]) / sizes[j]);
    }
    return distance;
  }

  /** Returns the length of a step, as the largest share of a variable's size or magnitude. */
  double stride(double[] from, double[] to) {
    double stride = 0;
    for (int j = 0; j < from.length; j++) {
      stride = Math.max(stride, Math.abs(to[j] - from[j]) / Math.max(sizes[j], Math.abs(from[j])));
    }
    return stride;
  }

  /** Whether a point lies so far from the reference that these sizes no longer suit it. */
  boolean staleAt(double[] x) {
    return distance(x) > 0.5;
  }

  /** Returns the share of variable j's size that a magnitude makes up. */
  double share(int j, double x) {
    return Math.min(1, Math.abs(x) / sizes[j]);
  }

  /** Returns Σ|gⱼ|·sizeⱼ over the variables that are not fixed. */
  double change(double[] gradient) {
    double sum = 0;
    for (int j = 0; j < sizes.length; j++) {
      sum += box.fixes(j) ? 0 : Math.abs(gradient[j]) * sizes[j];
    }
    return sum;
  }

  /** Returns √Σ(gⱼ·sizeⱼ)² over the variables that no bound holds. */
  double slope(double[] x, double[] gradient) {
    for (int j = 0; j < x.length; j++) {
      work[j] = box.holds(j, x[j], gradient[j]) ? 0 : gradient[j] * sizes[j];
    }
    return Vectors.norm(work);
  }

  /** Writes a point of the box that differs from x at random, by about a share of each size. */
  void scatter(double[] x, double share, boolean upward, double[] scattered) {
    for (int j = 0; j < x.length; j++) {
      double draw = random.nextGaussian();
      double step = share * sizes[j] * (upward ? Math.abs(draw) : draw);
      scattered[j] = box.clip(j, box.touches(j, x[j] + step) ? x[j] - step : x[j] + step);
    }
  }
}
