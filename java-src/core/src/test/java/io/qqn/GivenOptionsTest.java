package io.qqn;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GivenOptionsTest {
  @Test
  void theDefaultsListNothing() {
    assertThat(Options.defaults().given()).isEmpty();
    Options.Builder spelledOut =
        Options.builder().method(Method.qqn()).engine(Engine.AUTO).backend(Backend.SIMD);
    assertThat(spelledOut.build().given()).isEmpty();
  }

  /** An option that were missing here would be ignored by qqn-fit, where it should be refused. */
  @Test
  void everySetterOfTheBuilderIsListedWithItsArgument() throws ReflectiveOperationException {
    Listener listener = iteration -> true;
    Map<Class<?>, Object> samples = new HashMap<>();
    samples.putAll(Map.of(int.class, 3, long.class, 7L, double.class, 0.25));
    samples.putAll(Map.of(double[].class, new double[] {1, 2}, Listener.class, listener));
    samples.putAll(Map.of(Duration.class, Duration.ofMillis(2300), Method.class, Method.lbfgs()));
    samples.putAll(Map.of(Engine.class, Engine.JAVA, Backend.class, Backend.OPENBLAS));
    samples.put(Precision.class, Precision.SINGLE);
    samples.put(InstructionSet.class, InstructionSet.AVX2);
    List<java.lang.reflect.Method> setters =
        Arrays.stream(Options.Builder.class.getDeclaredMethods())
            .filter(m -> Modifier.isPublic(m.getModifiers()) && m.getParameterCount() == 1)
            .toList();
    assertThat(setters).hasSizeGreaterThan(20);
    for (var setter : setters) {
      Object argument = samples.get(setter.getParameterTypes()[0]);
      Options options = ((Options.Builder) setter.invoke(Options.builder(), argument)).build();
      Object expected = argument instanceof Integer whole ? (Object) whole.longValue() : argument;
      assertThat(options.given()).containsOnlyKeys(setter.getName());
      assertThat(options.given().get(setter.getName())).isEqualTo(expected);
    }
  }

  @Test
  void boundsStandUnderTheirSidesAndAreCopies() {
    assertThat(Options.builder().bounds(0, 1).build().given())
        .isEqualTo(Map.of("lowerBounds", 0.0, "upperBounds", 1.0));
    Options options = Options.builder().bounds(new double[] {1}, new double[] {2}).build();
    ((double[]) options.given().getOrDefault("lowerBounds", ""))[0] = 9;
    assertThat(options.given().get("lowerBounds")).isEqualTo(new double[] {1});
    assertThat(options.given().get("upperBounds")).isEqualTo(new double[] {2});
  }
}
