package io.qqn;

import io.qqn.bindings.QqnCore;
import java.util.List;
import java.util.StringJoiner;

/** The names of a method's parts, and which of them go together. */
final class MethodParts {
  /** An option, and for a choice the names of its values in the order of their codes. */
  private record Part(int option, String name, List<String> values) {
    Part(int option, String name, String... values) {
      this(option, name, List.of(values));
    }

    String describe(Settings settings) {
      int choice = settings.choice(option);
      boolean named = choice >= 0 && choice < values.size();
      return name + " " + (named ? values.get(choice) : String.valueOf(settings.get(option)));
    }
  }

  private static final List<Part> PARTS =
      List.of(
          new Part(QqnCore.QQN_LEG, "leg", "Cauchy", "unit", "multiplier", "equal magnitude"),
          new Part(QqnCore.QQN_LEG_PARAMETER, "leg parameter"),
          new Part(
              QqnCore.QQN_CURVE,
              "curve",
              "quadratic",
              "straight",
              "linear blend",
              "cubic",
              "momentum"),
          new Part(
              QqnCore.QQN_RANGE, "range", "predicted decrease", "[0, 1]", "[0, 2]", "unbounded"),
          new Part(
              QqnCore.QQN_SEARCH,
              "search",
              "strong Wolfe",
              "Moré–Thuente",
              "backtracking",
              "cubic-quadratic",
              "bisection",
              "golden section",
              "Brent",
              "strong Wolfe then Brent",
              "none"),
          new Part(
              QqnCore.QQN_END_POINT,
              "end point",
              "L-BFGS",
              "momentum",
              "swarm",
              "random",
              "gradient descent",
              "heavy ball",
              "Adam"),
          new Part(
              QqnCore.QQN_SCALING,
              "scaling",
              "diagonal",
              "scalar",
              "given diagonal",
              "given operator"),
          new Part(QqnCore.QQN_WARM_UP, "warm-up"),
          new Part(QqnCore.QQN_TRUST_RADIUS, "trust region"),
          new Part(QqnCore.QQN_TRUST_ADAPTS, "radius", "fixed", "adapted"),
          new Part(QqnCore.QQN_RATE, "rate"),
          new Part(QqnCore.QQN_DECAY, "decay"));

  private MethodParts() {}

  static String describe(Settings settings) {
    StringJoiner parts = new StringJoiner(", ", "QQN(", ")").setEmptyValue("QQN");
    for (Part part : PARTS) {
      if (settings.has(part.option())) {
        parts.add(part.describe(settings));
      }
    }
    return parts.toString();
  }

  /** Throws IllegalArgumentException if the parts make no sense together. */
  static void check(Settings settings) {
    boolean straight = settings.choice(QqnCore.QQN_CURVE) == QqnCore.QQN_CURVE_STRAIGHT;
    if (settings.has(QqnCore.QQN_RATE)) {
      boolean plain =
          straight
              && settings.choice(QqnCore.QQN_END_POINT) >= QqnCore.QQN_END_GRADIENT_DESCENT
              && settings.choice(QqnCore.QQN_SEARCH) == QqnCore.QQN_SEARCH_FIXED_STEP
              && !settings.has(QqnCore.QQN_LEG)
              && !settings.has(QqnCore.QQN_RANGE)
              && !settings.has(QqnCore.QQN_WARM_UP)
              && settings.choice(QqnCore.QQN_SCALING) != QqnCore.QQN_SCALING_SCALAR;
      require(
          plain,
          settings,
          "a fixed-rate baseline has no leg, curve, range, search, other end point or pairs");
      return;
    }
    require(
        !straight || !settings.has(QqnCore.QQN_LEG),
        settings,
        "the straight curve has no gradient leg; choose another curve or leave the leg alone");
    require(
        !straight || !settings.has(QqnCore.QQN_END_POINT),
        settings,
        "this end point may lie uphill, so it needs a curve that leaves along the gradient");
  }

  private static void require(boolean condition, Settings settings, String reason) {
    if (!condition) {
      throw new IllegalArgumentException(
          "method = " + describe(settings) + " makes no sense: " + reason);
    }
  }
}
