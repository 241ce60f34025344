package io.qqn.endings;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A seeded problem with a known minimum, in disguise. Underneath it is a sum of bowls in rotated
 * coordinates z, which is 0 at the centre and has no other local minimum.
 */
final class Disguised implements Objective {
  enum Bowl {
    SQUARE,
    LOG_COSH,
    EXPONENTIAL,
    QUARTIC
  }

  /** What lies beyond a plane. */
  enum Wall {
    NONE,
    INFINITE,
    NOT_A_NUMBER,
    PLATEAU,
    JUMP
  }

  enum Flaw {
    NONE,
    ADDED,
    MULTIPLIED,
    FLOAT_VALUE,
    FLOAT_ARITHMETIC
  }

  final long seed;
  final int n;
  final boolean hasGradient;
  final Wall wall;
  final Flaw error;

  /** Whether the wall cuts the minimum off, so that no point is a solution. */
  final boolean cutOff;

  final double[] start;
  private final Bowl bowl;
  private final double[] units;
  private final double[] centre;
  private final double[] weights;
  private final double[] mirror;
  private final double[] normal;
  private final double wallAt;
  private final double jump;
  private final double scale;
  private final double offset;
  private final double amplitude;
  private final double condition;
  private final boolean spread;
  private final boolean noisySlopes;
  private final double shift; // of the centre and the start, in units

  Disguised(long seed) {
    this.seed = seed;
    SplittableRandom random = new SplittableRandom(seed);
    int kind = random.nextInt(10);
    n = kind < 6 ? random.nextInt(1, 9) : kind < 8 ? random.nextInt(9, 49) : random.nextInt(49, 80);
    hasGradient = random.nextInt(n < 9 ? 2 : 8) > 0;
    bowl = Bowl.values()[random.nextInt(4)];
    condition = power(random, 0, 6);
    scale = random.nextBoolean() ? 1 : power(random, -8, 8);
    offset =
        scale * (random.nextBoolean() ? 0 : power(random, -1, 8) * (random.nextBoolean() ? 1 : -1));
    error = random.nextBoolean() ? Flaw.NONE : Flaw.values()[random.nextInt(1, 5)];
    amplitude = power(random, -12, -3);

    int unitKind = random.nextInt(4);
    double common = unitKind == 1 ? power(random, -9, 18) : 1;
    spread = unitKind > 1;
    boolean fromZero = random.nextBoolean();
    boolean rotated = random.nextInt(4) > 0;
    units = new double[n];
    centre = new double[n];
    weights = new double[n];
    mirror = new double[n];
    normal = new double[n];
    start = new double[n];
    double startSide = 0;
    for (int i = 0; i < n; i++) {
      boolean odd = unitKind == 3 || (unitKind == 2 && random.nextInt(n) < 2);
      units[i] = odd ? power(random, -9, 18) : common;
      centre[i] = !fromZero && random.nextInt(8) == 0 ? 0 : random.nextDouble(-2, 2);
      weights[i] = Math.pow(condition, -random.nextDouble());
      mirror[i] = rotated ? random.nextGaussian() : 0;
      normal[i] = random.nextGaussian();
      start[i] = fromZero ? 0 : units[i] * random.nextDouble(-3, 3);
      startSide += normal[i] * (start[i] / units[i] - centre[i]);
    }
    double length = Math.sqrt(Arrays.stream(mirror).map(v -> v * v).sum());
    for (int i = 0; i < n; i++) {
      mirror[i] = rotated ? mirror[i] / length : 0;
      normal[i] /= -startSide; // the start is at -1, and the centre at 0
    }
    wall = random.nextInt(3) > 0 ? Wall.NONE : Wall.values()[random.nextInt(1, 5)];
    cutOff = wall != Wall.NONE && random.nextBoolean();
    wallAt = cutOff ? -random.nextDouble(0.1, 0.9) : power(random, -3, 0);
    jump = scale * power(random, -2, 10);
    noisySlopes = error == Flaw.ADDED && random.nextBoolean();
    boolean shifted = !fromZero && error != Flaw.FLOAT_ARITHMETIC && random.nextInt(3) == 0;
    shift = shifted ? power(random, 1, 8) : 0;
    for (int i = 0; i < n; i++) {
      centre[i] += shift;
      start[i] += shift * units[i];
    }
  }

  private static double power(SplittableRandom random, double from, double to) {
    return Math.pow(10, random.nextDouble(from, to));
  }

  Result solve(Engine engine) {
    long budget = hasGradient ? 20_000 : 4_000L * (2 * n + 1);
    Options options = Options.builder().engine(engine).maxEvaluations(budget).build();
    double[] unused = new double[n];
    return hasGradient
        ? Qqn.minimize(this, start, options)
        : Qqn.minimize(x -> evaluate(x, unused), start, options);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    boolean beyond = beyond(x);
    if (beyond && wall != Wall.JUMP) {
      Arrays.fill(gradient, 0);
      return switch (wall) {
        case INFINITE -> Double.POSITIVE_INFINITY;
        case NOT_A_NUMBER -> Double.NaN;
        default -> 1e10 * (scale + Math.abs(offset));
      };
    }
    double value = offset + scale * height(x, gradient, error == Flaw.FLOAT_ARITHMETIC);
    value += beyond ? jump : 0;
    for (int i = 0; noisySlopes && i < n; i++) {
      gradient[i] += scale * amplitude * hash(new double[] {hash(x), i}) / units[i];
    }
    return switch (error) {
      case NONE -> value;
      case ADDED -> value + scale * amplitude * hash(x);
      case MULTIPLIED -> value * (1 + amplitude * hash(x));
      case FLOAT_VALUE, FLOAT_ARITHMETIC -> (float) value;
    };
  }

  private boolean beyond(double[] x) {
    double side = 0;
    for (int i = 0; i < n; i++) {
      side += normal[i] * (x[i] / units[i] - centre[i]);
    }
    return wall != Wall.NONE && side >= wallAt;
  }

  /** The sum of the bowls. With {@code floats}, every intermediate result is rounded. */
  private double height(double[] x, double[] gradient, boolean floats) {
    double along = 0;
    for (int i = 0; i < n; i++) {
      gradient[i] = round(round(x[i] / units[i], floats) - centre[i], floats);
      along = round(along + mirror[i] * gradient[i], floats);
    }
    double sum = 0;
    double back = 0;
    for (int i = 0; i < n; i++) {
      double z = round(gradient[i] - 2 * along * mirror[i], floats);
      sum = round(sum + weights[i] * depth(z), floats);
      gradient[i] = round(weights[i] * slope(z), floats);
      back = round(back + mirror[i] * gradient[i], floats);
    }
    for (int i = 0; i < n; i++) {
      gradient[i] = round(gradient[i] - 2 * back * mirror[i], floats) * scale / units[i];
    }
    return sum;
  }

  private static double round(double value, boolean floats) {
    return floats ? (float) value : value;
  }

  private double depth(double z) {
    return switch (bowl) {
      case SQUARE -> z * z;
      case LOG_COSH -> Math.abs(z) + Math.log1p(Math.exp(-2 * Math.abs(z))) - Math.log(2);
      case EXPONENTIAL -> Math.expm1(z) - z;
      case QUARTIC -> z * z * (0.1 + z * z);
    };
  }

  private double slope(double z) {
    return switch (bowl) {
      case SQUARE -> 2 * z;
      case LOG_COSH -> Math.tanh(z);
      case EXPONENTIAL -> Math.expm1(z);
      case QUARTIC -> z * (0.2 + 4 * z * z);
    };
  }

  /** In [−1, 1], and unrelated for any two points. */
  static double hash(double[] x) {
    long state = 1;
    for (double entry : x) {
      state = (state ^ Double.doubleToLongBits(entry)) * 0x9E3779B97F4A7C15L;
      state = (state ^ state >>> 32) * 0xD6E8FEB86659FD93L;
    }
    return (state >> 11) * 0x1p-52;
  }

  /** How far above the minimum a point is, without the errors and the walls. */
  double excess(double[] x) {
    return height(x, new double[n], false);
  }

  /**
   * The excess that the errors allow: 100 times the noise at the minimum, or 1e-9 of the start's.
   * Without a gradient, noise hides n slopes, and each the more the flatter its valley is.
   */
  double allowed(double[] x) {
    double level = (Math.abs(offset) + (beyond(x) ? jump : 0)) / scale;
    double noise =
        switch (error) {
          case NONE -> 0;
          case ADDED -> amplitude;
          case MULTIPLIED -> amplitude * level;
          case FLOAT_VALUE -> 1e-7 * level;
          case FLOAT_ARITHMETIC -> 1e-7 * level + 1e-13 * n;
        };
    noise += 2e-16 * (level + n);
    noise += noisySlopes ? amplitude * amplitude * condition * n / 10 : 0;
    return (hasGradient ? 100 : 100 + n * Math.sqrt(condition)) * noise + 1e-9 * excess(start);
  }

  /** Whether a point is, as far as the errors can tell, the centre, on either side of a jump. */
  boolean isSolution(double[] x) {
    return excess(x) <= allowed(x);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "seed %d: n = %d, %s, %s, condition %.0e, units %s, scale %.0e, offset %.0e, error %s %.0e,"
            + " wall %s at %.1e, jump %.0e, shift %.0e, noisy slopes %b",
        seed,
        n,
        hasGradient ? "gradient" : "values",
        bowl,
        condition,
        spread ? "spread" : String.format(Locale.ROOT, "%.0e", units[0]),
        scale,
        offset / scale,
        error,
        amplitude,
        wall,
        wallAt,
        jump / scale,
        shift,
        noisySlopes);
  }
}
