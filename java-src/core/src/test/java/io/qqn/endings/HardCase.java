package io.qqn.endings;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import java.util.Arrays;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Every test of a subclass runs on each engine, alone and among a thousand easy variables. */
@ParameterizedClass
@CsvSource({"NATIVE, 0", "JAVA, 0", "NATIVE, 1000", "JAVA, 1000"})
abstract class HardCase {
  @Parameter(0)
  Engine engine = Engine.NATIVE;

  @Parameter(1)
  int easy;

  Options.Builder options() {
    return Options.builder().engine(engine);
  }

  /** Adds the easy variables, whose minimum is 0 at 1. */
  Objective padded(Objective f) {
    return (x, gradient) -> {
      int own = x.length - easy;
      double[] ownGradient = new double[own];
      double value = f.evaluate(Arrays.copyOf(x, own), ownGradient);
      System.arraycopy(ownGradient, 0, gradient, 0, own);
      double sum = 0;
      for (int i = own; i < x.length; i++) {
        double weight = 1 + (i & 3);
        gradient[i] = 2 * weight * (x[i] - 1);
        sum += weight * (x[i] - 1) * (x[i] - 1);
      }
      return value + sum;
    };
  }

  double[] padded(double... start) {
    return Arrays.copyOf(start, start.length + easy);
  }

  Result minimize(Objective f, double... start) {
    return Qqn.minimize(padded(f), padded(start), options().build());
  }

  Result minimizeValues(Objective f, double... start) {
    Objective whole = padded(f);
    double[] unused = new double[start.length + easy];
    return Qqn.minimize(x -> whole.evaluate(x, unused), padded(start), options().build());
  }

  /** The point without the easy variables. */
  double[] own(Result result) {
    return Arrays.copyOf(result.x(), result.x().length - easy);
  }
}
