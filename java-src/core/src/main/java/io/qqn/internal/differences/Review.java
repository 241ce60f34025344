package io.qqn.internal.differences;

/**
 * The best gradient that differences can give at the end of a run. It measures the noise again, and
 * compares central differences with ones four times as long.
 */
public final class Review {
  private static final double LONGER = 4;

  /** A bend must be this many times the noise to show a kink. */
  private static final double CLEAR_BEND = 300;

  /** Noise below this share of the descent is not worth longer steps. */
  private static final double QUIET = 1e-14;

  private final Gradient gradient;
  private final Derivative derivative = new Derivative();
  private final double[] longer;

  /** Whether a slope changes by as much over the shorter step as over the longer. */
  public boolean kinked;

  /** Whether later gradients will be better than the earlier ones. */
  public boolean improved;

  public Review(Gradient gradient) {
    this.gradient = gradient;
    longer = new double[gradient.slopes.length];
  }

  /** Leaves the result in the gradient, and returns whether it is finite. */
  public boolean examine(Neighbourhood at) {
    double noiseBefore = gradient.noise(at);
    double boldnessBefore = gradient.boldness(at);
    gradient.measureNoise(at);
    kinked = false;
    boolean finite = gradient.central(at);
    boolean bolder = finite && refine(at);
    while (bolder) {
      finite = gradient.central(at);
      bolder = finite && refine(at);
      kinked = false; // at this length a smooth function may look so too
    }
    improved =
        apart(gradient.noise(at), noiseBefore) || apart(gradient.boldness(at), boldnessBefore);
    return finite;
  }

  private static boolean apart(double a, double b) {
    return a > 10 * b || b > 10 * a;
  }

  /** Returns whether longer steps are worth a try. */
  private boolean refine(Neighbourhood at) {
    double noise = gradient.noise(at);
    double boldness = gradient.boldness(at);
    double worst = 0;
    for (int i = 0; i < longer.length; i++) {
      longer[i] = longerSlope(at, i, noise);
      double difference = Math.abs(longer[i] - gradient.slopes[i]);
      worst = difference > 0 ? Math.max(worst, difference / gradient.uncertainties[i]) : worst;
    }
    if (kinked) {
      return false;
    }
    if (worst <= Gradient.SIGNIFICANT) {
      boolean bolder =
          gradient.isLost(at)
              && noise > QUIET * gradient.descent(at)
              && boldness < Gradient.MOST_BOLDNESS;
      gradient.chosenBoldness = bolder ? LONGER * LONGER * boldness : gradient.chosenBoldness;
      return bolder;
    }
    // The error of the step's length grows as its square, so it can be taken out.
    double growth = LONGER * LONGER - 1;
    for (int i = 0; i < longer.length; i++) {
      double error = (longer[i] - gradient.slopes[i]) / growth;
      gradient.slopes[i] -= error;
      gradient.uncertainties[i] += Math.min(Math.abs(error) / 4, gradient.uncertainties[i]);
    }
    if (worst > Gradient.SIGNIFICANT * growth) {
      gradient.chosenBoldness = Math.max(Gradient.LEAST_BOLDNESS, boldness / (LONGER * LONGER));
    }
    return false;
  }

  /** Returns the shorter step's slope where the longer one meets a wall. */
  private double longerSlope(Neighbourhood at, int i, double noise) {
    double step = gradient.steps[i];
    double curvature = gradient.curvatures[i];
    if (curvature == 0) {
      return gradient.slopes[i];
    }
    derivative.estimateWith(at, i, LONGER * step, gradient.closed[i], noise);
    double ratio = derivative.curvature / curvature;
    if (!Double.isFinite(derivative.slope) || derivative.step < 3 * step || ratio > 100) {
      return gradient.slopes[i];
    }
    kinked |= curvature * step * step > CLEAR_BEND * noise && ratio < 1.6 / LONGER;
    return derivative.slope;
  }
}
