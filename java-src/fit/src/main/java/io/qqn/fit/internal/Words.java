package io.qqn.fit.internal;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Parts of messages. */
public final class Words {
  private static final int SHOWN = 6;

  private Words() {}

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would add a dependency
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "[1.0, 2.0]", cut short if it is long. */
  public static String vector(double[] x) {
    return "[" + few(Arrays.stream(x).mapToObj(Double::toString), x.length) + "]";
  }

  /** Returns "x[0], x[2]", cut short if it is long. */
  public static String variables(int... indices) {
    return few(Arrays.stream(indices).mapToObj(i -> "x[" + i + "]"), indices.length);
  }

  private static String few(Stream<String> items, int count) {
    return items.limit(SHOWN).collect(joining(", "))
        + (count > SHOWN ? ", ... " + count + " in all" : "");
  }
}
