package io.qqn;

import io.qqn.internal.settings.Limits;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns options back into the arguments that their builder was given. */
final class GivenOptions {
  private GivenOptions() {}

  @SuppressWarnings("ReferenceEquality") // only spares the comparison of the parts
  static Map<String, Object> of(Options options) {
    Plan plan = options.plan;
    Map<String, Object> given = new LinkedHashMap<>();
    put(given, "lowerBounds", plan.limits().lowers());
    put(given, "upperBounds", plan.limits().uppers());
    put(given, "l1", plan.limits().weights());
    for (Setting setting : Setting.ALL) {
      if (plan.settings().has(setting)) {
        given.put(setting.label, argument(setting, plan.settings().get(setting)));
      }
    }
    if (plan.timeLimitNanos() != Long.MAX_VALUE) {
      given.put("timeLimit", Duration.ofNanos(plan.timeLimitNanos()));
    }
    if (plan.method() != Recipe.DEFAULT && !new Method(plan.method()).equals(Method.qqn())) {
      given.put("method", new Method(plan.method()));
    }
    if (plan.engine() != Engine.AUTO) {
      given.put("engine", plan.engine());
    }
    if (plan.backend() != Backend.SIMD) {
      given.put("backend", plan.backend());
    }
    plan.restartSeed().ifPresent(seed -> given.put("restarts", seed));
    if (options.listener != null) {
      given.put("listener", options.listener);
    }
    return Collections.unmodifiableMap(given);
  }

  private static void put(Map<String, Object> given, String name, Limits.Field field) {
    if (field.given()) {
      given.put(name, field.alike() ? field.values()[0] : field.values().clone());
    }
  }

  private static Object argument(Setting setting, double value) {
    return switch (setting) {
      case MAX_EVALUATIONS, MAX_ITERATIONS, MEMORY, THREADS -> Long.valueOf((long) value);
      case EVALUATION_TIME -> Duration.ofSeconds((long) value, Math.round(value % 1 * 1e9));
      case SINGLE_PRECISION -> value == 0 ? Precision.DOUBLE : Precision.SINGLE;
      case INSTRUCTION_SET ->
          Arrays.stream(InstructionSet.values())
              .filter(set -> set.code == value)
              .findAny()
              .orElseThrow();
      default -> Double.valueOf(value);
    };
  }
}
