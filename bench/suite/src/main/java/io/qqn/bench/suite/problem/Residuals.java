package io.qqn.bench.suite.problem;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** A sum of squares. */
@FunctionalInterface
public interface Residuals extends Formula {
  /** Returns the terms that are squared. */
  Gradient[] residuals(Gradient[] x);

  @Override
  @SuppressWarnings(
      "FunctionalInterfaceMethodChanged") // The results differ, so no lambda fits both.
  default Gradient at(Gradient[] x) {
    Gradient[] r = residuals(x);
    return sum(r.length, i -> r[i].square());
  }

  /** Returns the terms given. */
  static Gradient[] list(Gradient... terms) {
    return terms;
  }

  /** Returns terms 0 to count − 1. */
  static Gradient[] each(int count, IntFunction<Gradient> term) {
    Gradient[] terms = new Gradient[count];
    Arrays.setAll(terms, term);
    return terms;
  }

  /** Returns the sum of terms 0 to count − 1, of which there is at least one. */
  static Gradient sum(int count, IntFunction<Gradient> term) {
    Gradient sum = term.apply(0);
    for (int i = 1; i < count; i++) {
      sum = sum.add(term.apply(i));
    }
    return sum;
  }

  /** Returns amplitude·exp(−rate·t). */
  static Gradient decay(Gradient amplitude, Gradient rate, double t) {
    return amplitude.multiply(rate.multiply(-t).exp());
  }
}
