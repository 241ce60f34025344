package io.qqn.internal.settings;

import io.qqn.Preconditioner;
import io.qqn.bindings.QqnCore;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a method. Recipes are equal if their parts are, whether set or left at the default.
 * The settings may also hold a preset's memory, which is no part of the method. The diagonal is the
 * preconditioner's, or empty, and is never modified.
 */
@SuppressWarnings("ArrayRecordComponent") // equals and hashCode go by the contents
public record Recipe(Settings settings, double[] diagonal, @Nullable Preconditioner operator) {
  public static final Recipe DEFAULT = new Recipe(Settings.NONE, new double[0], null);

  private static final List<Setting> PARTS =
      Setting.ALL.stream().filter(setting -> setting.is(Setting.Trait.METHOD)).toList();

  public Recipe with(Setting part, double value) {
    return new Recipe(settings.with(part, value), diagonal, operator);
  }

  public boolean runsInJava() {
    return PARTS.stream().allMatch(part -> !marks(part) || chose(part, Choice.Trait.IN_JAVA));
  }

  /** Throws IllegalArgumentException if the parts make no sense together. */
  void check() {
    boolean straight = settings.get(Setting.CURVE) == QqnCore.QQN_CURVE_STRAIGHT;
    if (baseline() || marks(Setting.RATE) || chose(Setting.SEARCH, Choice.Trait.FIXED_RATE)) {
      boolean plain =
          straight
              && baseline()
              && chose(Setting.SEARCH, Choice.Trait.FIXED_RATE)
              && Stream.of(Setting.LEG, Setting.RANGE, Setting.WARM_UP).noneMatch(this::marks)
              && settings.get(Setting.SCALING) != QqnCore.QQN_SCALING_SCALAR;
      require(
          plain,
          "a fixed-rate baseline has no leg, curve, range, search, other end point or pairs");
    } else if (straight) {
      require(
          !marks(Setting.LEG),
          "the straight curve has no gradient leg; choose another curve or leave the leg alone");
      require(
          !chose(Setting.END_POINT, Choice.Trait.MAY_LIE_UPHILL),
          "this end point may lie uphill, so it needs a curve that leaves along the gradient");
    }
  }

  private void require(boolean condition, String reason) {
    if (!condition) {
      throw new IllegalArgumentException("method = " + this + " makes no sense: " + reason);
    }
  }

  private boolean baseline() {
    return chose(Setting.END_POINT, Choice.Trait.FIXED_RATE);
  }

  private boolean chose(Setting part, Choice.Trait trait) {
    return settings.has(part) && Choice.of(part, settings.get(part)).traits().contains(trait);
  }

  /** Whether this part sets the method apart from the default. */
  private boolean marks(Setting part) {
    return settings.get(part) != part.byDefault && !part.is(Setting.Trait.INCIDENTAL);
  }

  private List<Double> values() {
    return PARTS.stream().map(part -> settings.get(part) + 0.0).toList(); // −0 counts as 0
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Recipe recipe
        && values().equals(recipe.values())
        && Arrays.equals(diagonal, recipe.diagonal)
        && Objects.equals(operator, recipe.operator);
  }

  @Override
  public int hashCode() {
    return Objects.hash(values(), Arrays.hashCode(diagonal), operator);
  }

  @Override
  public String toString() {
    StringJoiner names = new StringJoiner(", ", "QQN(", ")").setEmptyValue("QQN");
    for (Setting part : PARTS) {
      if (marks(part)
          || (part.is(Setting.Trait.BASELINE_ONLY) && settings.has(part) && baseline())) {
        names.add(part.label + " " + Choice.of(part, settings.get(part)).name());
      }
    }
    return names.toString();
  }
}
