package io.qqn.learn.internal;

/** The argument checks that several classes share. */
public final class Require {
  private Require() {}

  /** Refuses with a formatted message. It boxes the values, so it is not for loops over data. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a new dependency
  public static void that(boolean holds, String format, Object... values) {
    if (!holds) {
      throw new IllegalArgumentException(format.formatted(values));
    }
  }

  public static <T extends Number> T atLeast(String name, T value, int least) {
    that(value.longValue() >= least, "%s = %s must be at least %s", name, value, least);
    return value;
  }

  public static double nonNegative(String name, double value) {
    that(
        value >= 0 && Double.isFinite(value), "%s = %s must be finite and at least 0", name, value);
    return value;
  }

  public static void length(String name, int length, long expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          name + " has " + length + " entries but must have " + expected);
    }
  }

  public static void indices(String name, int[] values, int from, int to, int count) {
    for (int i = from; i < to; i++) {
      if (values[i] < 0 || values[i] >= count) {
        throw new IllegalArgumentException(
            name + "[" + i + "] = " + values[i] + " must be from 0 to " + (count - 1));
      }
    }
  }

  public static void finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(name + "[" + i + "] = " + values[i] + " must be finite");
      }
    }
  }
}
