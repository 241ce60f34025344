package io.qqn.bench.fit.speed;

import static java.lang.Math.exp;

import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.suite.problem.Box;
import java.util.Random;
import java.util.stream.IntStream;

/** Curves y(t) with parameters b, and their derivatives as a user would write them. */
public enum Model {
  /** b₀t / (b₁ + t), which costs almost nothing, so that the time is the solver's. */
  SATURATION(15, new double[] {3, 1.5}, new double[] {1, 0.5}) {
    @Override
    double value(double[] b, double t) {
      return b[0] * t / (b[1] + t);
    }

    @Override
    void slopes(double[] b, double t, double[] row) {
      row[0] = t / (b[1] + t);
      row[1] = -b[0] * row[0] / (b[1] + t);
    }
  },

  /** b₀exp(−b₁t) + b₂. */
  DECAY(50, new double[] {5, 0.6, 1}, new double[] {2, 1.5, 0.5}) {
    @Override
    double value(double[] b, double t) {
      return b[0] * exp(-b[1] * t) + b[2];
    }

    @Override
    void slopes(double[] b, double t, double[] row) {
      row[0] = exp(-b[1] * t);
      row[1] = -b[0] * t * row[0];
      row[2] = 1;
    }
  },

  /** Nelson and Siegel's b₀ + (b₁ + b₂)(1 − exp(−u))/u − b₂exp(−u), with u = t/b₃. */
  YIELD_CURVE(30, new double[] {4, -2, 3, 1.5}, new double[] {3, -1, 1, 1}) {
    @Override
    double value(double[] b, double t) {
      double u = t / b[3];
      double decay = exp(-u);
      return b[0] + (b[1] + b[2]) * (1 - decay) / u - b[2] * decay;
    }

    @Override
    void slopes(double[] b, double t, double[] row) {
      double u = t / b[3];
      double decay = exp(-u);
      row[0] = 1;
      row[1] = (1 - decay) / u;
      row[2] = row[1] - decay;
      row[3] = ((b[1] + b[2]) * row[2] - b[2] * u * decay) / b[3];
    }
  },

  /** b₀ + b₁t and two peaks, each height·exp(−((t − centre)/width)²). */
  PEAKS(
      250,
      new double[] {1, 0.1, 4, 3.5, 0.8, 2.5, 6, 1.1},
      new double[] {0.5, 0.2, 3, 3, 1, 3, 6.5, 1}) {
    @Override
    double value(double[] b, double t) {
      double y = b[0] + b[1] * t;
      for (int k = 2; k < b.length; k += 3) {
        double z = (t - b[k + 1]) / b[k + 2];
        y += b[k] * exp(-z * z);
      }
      return y;
    }

    @Override
    void slopes(double[] b, double t, double[] row) {
      row[0] = 1;
      row[1] = t;
      for (int k = 2; k < b.length; k += 3) {
        double z = (t - b[k + 1]) / b[k + 2];
        row[k] = exp(-z * z);
        row[k + 1] = 2 * b[k] * row[k] * z / b[k + 2];
        row[k + 2] = row[k + 1] * z;
      }
    }
  };

  private final int points;

  @SuppressWarnings("ImmutableEnumChecker") // Never written.
  private final double[] truth;

  @SuppressWarnings("ImmutableEnumChecker") // Only copies leave.
  private final double[] start;

  Model(int points, double[] truth, double[] start) {
    this.points = points;
    this.truth = truth;
    this.start = start;
  }

  abstract double value(double[] b, double t);

  abstract void slopes(double[] b, double t, double[] row);

  /** Returns the fit to seeded data on 0 &lt; t ≤ 10 with noise of deviation 0.05. */
  public Squares fit() {
    Random random = new Random(1);
    double[] t = IntStream.rangeClosed(1, points).mapToDouble(i -> 10.0 * i / points).toArray();
    double[] y = new double[points];
    for (int i = 0; i < points; i++) {
      y[i] = value(truth, t[i]) + 0.05 * random.nextGaussian();
    }
    Box open = Box.open(start.length);
    return new Squares(
        name(),
        points,
        (b, residuals) -> {
          for (int i = 0; i < t.length; i++) {
            residuals[i] = value(b, t[i]) - y[i];
          }
        },
        (b, rows) -> {
          for (int i = 0; i < t.length; i++) {
            slopes(b, t[i], rows[i]);
          }
        },
        start.clone(),
        open.lower(),
        open.upper());
  }
}
