package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RefusalsTest {
  private static void assertRefused(Options.Builder options, String... words) {
    assertThatIllegalArgumentException().isThrownBy(options::build).withMessageContainingAll(words);
  }

  private static Options.Builder using(Method method) {
    return Options.builder().method(method);
  }

  @Test
  void aCombinationThatMakesNoSenseIsRefusedWithTheReason() {
    assertRefused(using(Method.lbfgs().unitLeg()), "straight", "no gradient leg");
    assertRefused(using(Method.lbfgs().endPoint(Method.EndPoint.RANDOM)), "random", "uphill");
    assertRefused(using(Method.adam(0.1).search(Method.Search.BRENT)), "Adam", "fixed-rate");
    assertRefused(using(Method.gradientDescent(0.1).curve(Method.Curve.CUBIC)), "fixed-rate");
  }

  @Test
  void theJavaEngineRefusesOtherVariantsByName() {
    Method qqn = Method.qqn();
    Map.of(
            "leg unit", qqn.unitLeg(),
            "curve cubic", qqn.curve(Method.Curve.CUBIC),
            "[0, 2]", qqn.range(Method.Range.UP_TO_TWO),
            "bisection", Method.lbfgs().search(Method.Search.BISECTION),
            "swarm", qqn.endPoint(Method.EndPoint.SWARM),
            "given diagonal", qqn.preconditioner(array(1, 2)),
            "warm-up", qqn.warmUp(3),
            "trust region", qqn.trustRegion(1),
            "Adam", Method.adam(0.1))
        .forEach((name, method) -> assertRefused(using(method).engine(Engine.JAVA), "Java", name));
  }

  @Test
  void theJavaEngineTakesTheDefaultMethodSpelledOut() {
    Method spelled = Method.theory().cauchyLeg().seed(5);
    assertRefused(using(spelled).engine(Engine.JAVA), "Brent");
    Method same = Method.qqn().cauchyLeg().search(Method.Search.STRONG_WOLFE).seed(5);
    assertSolved(
        Qqn.minimize(ROSENBROCK, array(-1.2, 1), using(same).engine(Engine.JAVA).build()),
        1e-6,
        1,
        1);
  }

  @Test
  void aBadParameterOfAMethodIsNamed() {
    Map.<String, ThrowingCallable>of(
            "multiplier", () -> Method.qqn().multiplierLeg(0),
            "tau", () -> Method.qqn().equalMagnitudeLeg(Double.NaN),
            "radius", () -> Method.qqn().trustRegion(-1),
            "diagonal[1]", () -> Method.qqn().preconditioner(array(1, 0)),
            "rate", () -> Method.adam(INFINITY),
            "decay", () -> Method.momentum(0.1, 1),
            "preconditioner",
                () ->
                    Solver.create(3, using(Method.qqn().preconditioner(array(1, 2))).build())
                        .close())
        .forEach(
            (name, call) ->
                assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(name));
  }
}
