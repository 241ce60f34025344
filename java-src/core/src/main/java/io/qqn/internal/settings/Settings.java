package io.qqn.internal.settings;

import io.qqn.engine.Machine;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;

/** The options that were set, with their values. Immutable. */
public final class Settings {
  public static final Settings NONE = new Settings(new EnumMap<>(Setting.class));

  private final EnumMap<Setting, Double> values;

  private Settings(EnumMap<Setting, Double> values) {
    this.values = values;
  }

  public Settings with(Setting setting, double value) {
    EnumMap<Setting, Double> changed = values.clone();
    changed.put(setting, value);
    return new Settings(changed);
  }

  /** These settings, but with the chosen rows set or unset as in the other. */
  public Settings with(Predicate<Setting> rows, Settings other) {
    EnumMap<Setting, Double> changed = values.clone();
    changed.keySet().removeIf(rows);
    other.values.keySet().stream().filter(rows).forEach(row -> changed.put(row, other.get(row)));
    return new Settings(changed);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  /** The value that was set, or else the default. */
  public double get(Setting setting) {
    Double value = values.get(setting);
    return value == null ? setting.byDefault : value;
  }

  /** Sets on a new machine what was set here, but for the budgets, which the facade counts. */
  public void applyTo(Machine machine) {
    if (values.isEmpty()) {
      return;
    }
    for (Map.Entry<Setting, Double> entry : values.entrySet()) {
      if (!entry.getKey().is(Setting.Trait.BUDGET)) {
        machine.set(entry.getKey().key, entry.getValue());
      }
    }
  }

  /** Sets every stopping rule, and so turns off those that are not set here. */
  public void applyRulesTo(Machine machine) {
    for (Setting setting : Setting.ALL) {
      if (setting.is(Setting.Trait.STOPPING_RULE)) {
        machine.set(setting.key, get(setting));
      }
    }
  }
}
