package io.qqn;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.testing.Problems;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Every test of a subclass runs once on each engine. */
@ParameterizedClass
@EnumSource(names = {"NATIVE", "JAVA"})
abstract class OnBothEngines {
  @Parameter Engine engine = Engine.NATIVE;

  Options.Builder options() {
    return Options.builder().engine(engine);
  }

  Result minimize(Objective f, double... start) {
    return minimize(f, options(), start);
  }

  Result minimize(Objective f, Options.Builder options, double... start) {
    Result result = Qqn.minimize(f, start, options.build());
    assertThat(result.engine()).isEqualTo(engine);
    return result;
  }

  Result rosenbrock(Options.Builder options) {
    return minimize(Problems.ROSENBROCK, options, -1.2, 1);
  }
}
