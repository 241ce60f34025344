package io.qqn.internal.settings;

import java.nio.DoubleBuffer;
import java.util.Objects;
import java.util.function.DoublePredicate;

/** Refusals of bad arguments, which name the argument, its value and what is allowed. */
public final class Checks {
  /** The most doubles that a buffer holds. */
  public static final int MOST_VARIABLES = Integer.MAX_VALUE / Double.BYTES;

  private Checks() {}

  public static IllegalArgumentException refusal(String name, Object value, String allowed) {
    return new IllegalArgumentException(name + " = " + value + ", but it must be " + allowed);
  }

  public static double positive(String name, double value) {
    if (!(value >= Double.MIN_NORMAL && Double.isFinite(value))) {
      throw refusal(name, value, "positive and finite");
    }
    return value;
  }

  public static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal(name, value, "finite and at least 0");
    }
    return value;
  }

  public static long between(String name, long value, long least, long most) {
    if (value < least || value > most) {
      boolean open = most == Long.MAX_VALUE || most == Integer.MAX_VALUE;
      throw refusal(name, value, open ? "at least " + least : "from " + least + " to " + most);
    }
    return value;
  }

  public static void length(String name, int length, int n) {
    if (length != n) {
      throw new IllegalArgumentException(
          name + " has " + length + " entries, but there are " + n + " variables");
    }
  }

  public static int size(String name, int length) {
    if (length == 0 || length > MOST_VARIABLES) {
      String has = length == 0 ? " is empty" : " has " + length + " entries";
      throw new IllegalArgumentException(name + has + ", but it needs 1 to " + MOST_VARIABLES);
    }
    return length;
  }

  /** Returns a copy of an array, each of whose entries must be allowed. */
  public static double[] copy(String name, double[] array, DoublePredicate allows, String allowed) {
    double[] copy = Objects.requireNonNull(array, name).clone();
    for (int i = 0, n = size(name, copy.length); i < n; i++) {
      if (!allows.test(copy[i])) {
        throw refusal(name + "[" + i + "]", copy[i], allowed);
      }
    }
    return copy;
  }

  public static void point(String name, double[] x, int n) {
    length(name, Objects.requireNonNull(x, name).length, n);
    for (int i = 0; i < n; i++) {
      finite(name, i, x[i]);
    }
  }

  public static void point(String name, DoubleBuffer x, int n) {
    length(name, Objects.requireNonNull(x, name).remaining(), n);
    for (int i = 0; i < n; i++) {
      finite(name, i, x.get(x.position() + i));
    }
  }

  private static void finite(String name, int index, double value) {
    if (!Double.isFinite(value)) {
      throw refusal(name + "[" + index + "]", value, "finite");
    }
  }
}
