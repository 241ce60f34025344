package io.qqn.internal.settings;

import static io.qqn.internal.settings.Choice.Trait.FIXED_RATE;

import io.qqn.bindings.QqnCore;
import java.util.List;

/** The table of the values that a choice may take, each keyed by its option and its code. */
public record Choice(Setting setting, int code, String name, List<Trait> traits) {
  /** What a row's traits say of it. */
  public enum Trait {
    /** It belongs to the baselines that take steps of a fixed rate, with no search and no pairs. */
    FIXED_RATE,
    /** An end point that need not be a descent direction. */
    MAY_LIE_UPHILL,
    /** The Java engine has it, as it has every default. */
    IN_JAVA
  }

  private static final List<Choice> ALL =
      List.of(
          row(Setting.LEG, QqnCore.QQN_LEG_CAUCHY, "Cauchy"),
          row(Setting.LEG, QqnCore.QQN_LEG_UNIT, "unit"),
          row(Setting.LEG, QqnCore.QQN_LEG_MULTIPLIER, "multiplier"),
          row(Setting.LEG, QqnCore.QQN_LEG_EQUAL_MAGNITUDE, "equal magnitude"),
          row(Setting.CURVE, QqnCore.QQN_CURVE_QUADRATIC, "quadratic"),
          row(Setting.CURVE, QqnCore.QQN_CURVE_STRAIGHT, "straight", Trait.IN_JAVA),
          row(Setting.CURVE, QqnCore.QQN_CURVE_LINEAR_BLEND, "linear blend"),
          row(Setting.CURVE, QqnCore.QQN_CURVE_CUBIC, "cubic"),
          row(Setting.CURVE, QqnCore.QQN_CURVE_MOMENTUM, "momentum"),
          row(Setting.RANGE, QqnCore.QQN_RANGE_PREDICTED_DECREASE, "predicted decrease"),
          row(Setting.RANGE, QqnCore.QQN_RANGE_UP_TO_ONE, "[0, 1]"),
          row(Setting.RANGE, QqnCore.QQN_RANGE_UP_TO_TWO, "[0, 2]"),
          row(Setting.RANGE, QqnCore.QQN_RANGE_UNBOUNDED, "unbounded"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_STRONG_WOLFE, "strong Wolfe"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_MORE_THUENTE, "Moré–Thuente"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_BACKTRACKING, "backtracking"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_CUBIC_QUADRATIC, "cubic-quadratic"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_BISECTION, "bisection"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_GOLDEN_SECTION, "golden section"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_BRENT, "Brent"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_WOLFE_THEN_BRENT, "strong Wolfe then Brent"),
          row(Setting.SEARCH, QqnCore.QQN_SEARCH_FIXED_STEP, "none", FIXED_RATE),
          row(Setting.END_POINT, QqnCore.QQN_END_LBFGS, "L-BFGS"),
          row(Setting.END_POINT, QqnCore.QQN_END_MOMENTUM, "momentum", Trait.MAY_LIE_UPHILL),
          row(Setting.END_POINT, QqnCore.QQN_END_SWARM, "swarm", Trait.MAY_LIE_UPHILL),
          row(Setting.END_POINT, QqnCore.QQN_END_RANDOM, "random", Trait.MAY_LIE_UPHILL),
          row(Setting.END_POINT, QqnCore.QQN_END_GRADIENT_DESCENT, "gradient descent", FIXED_RATE),
          row(Setting.END_POINT, QqnCore.QQN_END_HEAVY_BALL, "heavy ball", FIXED_RATE),
          row(Setting.END_POINT, QqnCore.QQN_END_ADAM, "Adam", FIXED_RATE),
          row(Setting.SCALING, QqnCore.QQN_SCALING_DIAGONAL, "diagonal"),
          row(Setting.SCALING, QqnCore.QQN_SCALING_SCALAR, "scalar"),
          row(Setting.SCALING, QqnCore.QQN_SCALING_GIVEN_DIAGONAL, "given diagonal"),
          row(Setting.SCALING, QqnCore.QQN_SCALING_GIVEN_OPERATOR, "given operator"),
          row(Setting.TRUST_ADAPTS, 1, "adapted"),
          row(Setting.INSTRUCTION_SET, QqnCore.QQN_BASELINE, "BASELINE"),
          row(Setting.INSTRUCTION_SET, QqnCore.QQN_AVX2, "AVX2"),
          row(Setting.INSTRUCTION_SET, QqnCore.QQN_AVX512, "AVX512"),
          row(Setting.INSTRUCTION_SET, QqnCore.QQN_NEON, "NEON"));

  private static Choice row(Setting setting, int code, String name, Trait... traits) {
    return new Choice(setting, code, name, List.of(traits));
  }

  /** Returns a value's row. A value with none, such as a radius, is named by its digits. */
  public static Choice of(Setting setting, double value) {
    for (Choice choice : ALL) {
      if (choice.setting == setting && choice.code == value) {
        return choice;
      }
    }
    return row(setting, (int) value, String.valueOf(value));
  }
}
