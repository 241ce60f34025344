package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The algorithm: QQN, one of its variants, or a baseline. Immutable and thread-safe; each instance
 * method returns a changed copy. {@link Options.Builder#build} refuses a combination that makes no
 * sense, with the reason.
 *
 * <pre>{@code
 * Method method = Method.qqn().search(Method.Search.BRENT).trustRegion(0.5);
 * Qqn.minimize(objective, start, Options.builder().method(method).build());
 * }</pre>
 */
public final class Method {
  /** The path from x to x + d, with b the gradient leg. */
  public enum Curve {
    /** t(1−t)·b + t²·d: the default. */
    QUADRATIC(QqnCore.QQN_CURVE_QUADRATIC),
    /** t·d, which has no leg. */
    STRAIGHT(QqnCore.QQN_CURVE_STRAIGHT),
    /** (1−t)·b + t·d, reached from x along b. */
    LINEAR_BLEND(QqnCore.QQN_CURVE_LINEAR_BLEND),
    /** t(1−t)²·b + t³·d. */
    CUBIC(QqnCore.QQN_CURVE_CUBIC),
    /** The quadratic curve plus t²(1−t) times the last step. */
    MOMENTUM(QqnCore.QQN_CURVE_MOMENTUM);

    final int code;

    Curve(int code) {
      this.code = code;
    }
  }

  /** What the search varies, and how far. */
  public enum Range {
    /** The predicted decrease, as a share of the full step's; past d, straight on. The default. */
    PREDICTED_DECREASE(QqnCore.QQN_RANGE_PREDICTED_DECREASE),
    /** t in [0, 1]. */
    UP_TO_ONE(QqnCore.QQN_RANGE_UP_TO_ONE),
    /** t in [0, 2], following the curve past d. */
    UP_TO_TWO(QqnCore.QQN_RANGE_UP_TO_TWO),
    /** Any t ≥ 0, following the curve past d. */
    UNBOUNDED(QqnCore.QQN_RANGE_UNBOUNDED);

    final int code;

    Range(int code) {
      this.code = code;
    }
  }

  /** The 1D solver that picks a point of the curve. */
  public enum Search {
    /** The strong Wolfe conditions on the chord: the default. */
    STRONG_WOLFE(QqnCore.QQN_SEARCH_STRONG_WOLFE),
    /** Moré and Thuente's search for a strong Wolfe point. */
    MORE_THUENTE(QqnCore.QQN_SEARCH_MORE_THUENTE),
    /** Shortens the step until the value has fallen enough. */
    BACKTRACKING(QqnCore.QQN_SEARCH_BACKTRACKING),
    /** Interpolates with cubics and parabolas. */
    CUBIC_QUADRATIC(QqnCore.QQN_SEARCH_CUBIC_QUADRATIC),
    /** Minimizes by bisection on the slope. */
    BISECTION(QqnCore.QQN_SEARCH_BISECTION),
    /** Minimizes by golden section. */
    GOLDEN_SECTION(QqnCore.QQN_SEARCH_GOLDEN_SECTION),
    /** Minimizes by Brent's method, falling back to golden section. */
    BRENT(QqnCore.QQN_SEARCH_BRENT);

    final int code;

    Search(int code) {
      this.code = code;
    }
  }

  /** Where the curve ends. */
  public enum EndPoint {
    /** At the L-BFGS step: the default. */
    LBFGS(QqnCore.QQN_END_LBFGS),
    /** At the scaled gradient step plus 0.9 of the last step. */
    MOMENTUM(QqnCore.QQN_END_MOMENTUM),
    /** At the momentum step plus a seeded pull toward the best earlier points. */
    SWARM(QqnCore.QQN_END_SWARM),
    /** At a seeded random point, as far off as the scaled gradient step. */
    RANDOM(QqnCore.QQN_END_RANDOM);

    final int code;

    EndPoint(int code) {
      this.code = code;
    }
  }

  /** The initial inverse Hessian. */
  public enum Scaling {
    /** A diagonal learned from the pairs (Gilbert and Lemaréchal): the default. */
    DIAGONAL(QqnCore.QQN_SCALING_DIAGONAL),
    /** sᵀy / yᵀy times the identity, as in the textbooks. */
    SCALAR(QqnCore.QQN_SCALING_SCALAR);

    final int code;

    Scaling(int code) {
      this.code = code;
    }
  }

  private static final double[] NO_DIAGONAL = {};
  private static final Method QQN = new Method(Recipe.DEFAULT);

  final Recipe recipe;

  Method(Recipe recipe) {
    this.recipe = recipe;
  }

  /** {@return the default: the quadratic curve with the Cauchy leg and diagonal scaling} */
  public static Method qqn() {
    return QQN;
  }

  /** {@return L-BFGS: the default, searched along a straight line} */
  public static Method lbfgs() {
    return QQN.curve(Curve.STRAIGHT);
  }

  /** {@return gradient descent with no search: the step is −rate·g} */
  public static Method gradientDescent(double rate) {
    return fixedRate(QqnCore.QQN_END_GRADIENT_DESCENT, rate);
  }

  /** {@return heavy ball with no search: −rate·g plus decay, in [0, 1), times the last step} */
  public static Method momentum(double rate, double decay) {
    if (!(decay >= 0 && decay < 1)) {
      throw Checks.refusal("decay", decay, "at least 0 and below 1");
    }
    return fixedRate(QqnCore.QQN_END_HEAVY_BALL, rate).with(Setting.DECAY, decay);
  }

  /** {@return Adam at this learning rate, with β₁ = 0.9, β₂ = 0.999 and ε = 1e-8} */
  public static Method adam(double rate) {
    return fixedRate(QqnCore.QQN_END_ADAM, rate);
  }

  /** {@return the benchmark paper's QQN: multiplier 10, a warm-up of m steps, any t, Brent} */
  public static Method benchmarkPaper() {
    return published()
        .multiplierLeg(10)
        .warmUp(Setting.MOST_PAIRS)
        .range(Range.UNBOUNDED)
        .search(Search.BRENT);
  }

  /** {@return the normalized variant: a leg of equal magnitude with τ = 0.01, strong Wolfe} */
  public static Method normalizedVariant() {
    return published().equalMagnitudeLeg(0.01).range(Range.UNBOUNDED);
  }

  /** {@return the theory paper's QQN: the unit leg, Brent on [0, 2]} */
  public static Method theory() {
    return published().unitLeg().range(Range.UP_TO_TWO).search(Search.BRENT);
  }

  /** {@return the specification's QQN: the unit leg, strong Wolfe on [0, 1], else the minimizer} */
  public static Method specification() {
    return published()
        .unitLeg()
        .range(Range.UP_TO_ONE)
        .with(Setting.SEARCH, QqnCore.QQN_SEARCH_WOLFE_THEN_BRENT);
  }

  /** {@return this method with the leg at the model's minimum along the gradient: the default} */
  public Method cauchyLeg() {
    return leg(QqnCore.QQN_LEG_CAUCHY, 0);
  }

  /** {@return this method with the leg −g} */
  public Method unitLeg() {
    return leg(QqnCore.QQN_LEG_UNIT, 0);
  }

  /** {@return this method with the leg −multiplier·g; positive, and 10 in the benchmark paper} */
  public Method multiplierLeg(double multiplier) {
    return leg(QqnCore.QQN_LEG_MULTIPLIER, Checks.positive("multiplier", multiplier));
  }

  /**
   * {@return this method with a leg along −g that is as long as d} The step is straight when |‖d‖ −
   * ‖g‖| ≤ tau·(‖d‖ + ‖g‖); the paper uses 0.01.
   */
  public Method equalMagnitudeLeg(double tau) {
    return leg(QqnCore.QQN_LEG_EQUAL_MAGNITUDE, Checks.notNegative("tau", tau));
  }

  /** {@return this method with another {@link Curve}} */
  public Method curve(Curve curve) {
    return with(Setting.CURVE, Objects.requireNonNull(curve, "curve").code);
  }

  /** {@return this method with another {@link Range}} */
  public Method range(Range range) {
    return with(Setting.RANGE, Objects.requireNonNull(range, "range").code);
  }

  /** {@return this method with another {@link Search}} */
  public Method search(Search search) {
    return with(Setting.SEARCH, Objects.requireNonNull(search, "search").code);
  }

  /** {@return this method with another {@link EndPoint}} */
  public Method endPoint(EndPoint endPoint) {
    return with(Setting.END_POINT, Objects.requireNonNull(endPoint, "endPoint").code);
  }

  /** {@return this method with any seed for the swarm and random end points; the default is 0} */
  public Method seed(long seed) {
    // An option is a double, which holds 53 bits.
    return with(Setting.SEED, (double) ((seed ^ (seed >>> 53)) & ((1L << 53) - 1)));
  }

  /** {@return this method with another {@link Scaling}, and no preconditioner} */
  public Method scaling(Scaling scaling) {
    return scaled(Objects.requireNonNull(scaling, "scaling").code, NO_DIAGONAL, null);
  }

  /**
   * {@return this method with an initial inverse Hessian, and a leg, that follow P⁻¹} P is an
   * estimate of the Hessian, given by its diagonal: one positive number for each variable.
   */
  public Method preconditioner(double[] diagonal) {
    DoublePredicate positive = x -> x >= Double.MIN_NORMAL && Double.isFinite(x);
    double[] copy = Checks.copy("diagonal", diagonal, positive, "positive and finite");
    return scaled(QqnCore.QQN_SCALING_GIVEN_DIAGONAL, copy, null);
  }

  /** {@return this method with an initial inverse Hessian, and a leg, that follow this P⁻¹} */
  public Method preconditioner(Preconditioner operator) {
    Objects.requireNonNull(operator, "operator");
    return scaled(QqnCore.QQN_SCALING_GIVEN_OPERATOR, NO_DIAGONAL, operator);
  }

  /** {@return this method taking gradient steps until it has this many pairs or a full history} */
  public Method warmUp(int pairs) {
    return with(Setting.WARM_UP, (double) Checks.between("pairs", pairs, 0, Setting.MOST_PAIRS));
  }

  /** {@return this method with every trial within a Euclidean radius of the current point} */
  public Method trustRegion(double radius) {
    return with(Setting.TRUST_RADIUS, Checks.positive("radius", radius))
        .with(Setting.TRUST_ADAPTS, 0);
  }

  /** {@return this method with a radius that grows after good steps and shrinks after poor ones} */
  public Method adaptiveTrustRegion(double radius) {
    return trustRegion(radius).with(Setting.TRUST_ADAPTS, 1);
  }

  private static Method published() {
    return QQN.scaling(Scaling.SCALAR).with(Setting.MEMORY, 10);
  }

  private static Method fixedRate(int endPoint, double rate) {
    return lbfgs()
        .with(Setting.END_POINT, endPoint)
        .with(Setting.SEARCH, QqnCore.QQN_SEARCH_FIXED_STEP)
        .with(Setting.RATE, Checks.positive("rate", rate));
  }

  private Method leg(int leg, double parameter) {
    return with(Setting.LEG, leg).with(Setting.LEG_PARAMETER, parameter);
  }

  private Method scaled(int scaling, double[] diagonal, @Nullable Preconditioner operator) {
    return new Method(new Recipe(recipe.settings(), diagonal, operator))
        .with(Setting.SCALING, scaling);
  }

  private Method with(Setting part, double value) {
    return new Method(recipe.with(part, value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method
        && recipe.equals(method.recipe)
        && Double.compare(memory(), method.memory()) == 0;
  }

  /** The memory that a preset asks for, or NaN. */
  private double memory() {
    return recipe.settings().get(Setting.MEMORY);
  }

  @Override
  public int hashCode() {
    return recipe.hashCode();
  }

  /** Names the parts that differ from the default. */
  @Override
  public String toString() {
    return recipe.toString();
  }
}
