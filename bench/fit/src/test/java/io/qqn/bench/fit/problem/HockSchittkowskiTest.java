package io.qqn.bench.fit.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qqn.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HockSchittkowskiTest {
  private static final List<Program> ALL = HockSchittkowski.all();

  @Test
  void everyFunctionHasRightDerivativesAndEveryVariableIsUsed() {
    assertThat(ALL).hasSize(92);
    Random random = new Random(1);
    for (Program program : ALL) {
      int n = program.start().length;
      double[] x = random.doubles(n, 0.5, 1.5).toArray();
      List<Objective> functions = new ArrayList<>(program.equalities());
      functions.addAll(program.inequalities());
      assertThat(functions).as(program.name()).isNotEmpty();
      functions.add(program.objective());
      functions.forEach(function -> Derivatives.assertRight(function, x));
      assertThat(IntStream.range(0, n))
          .as(program.name())
          .allMatch(i -> functions.stream().anyMatch(function -> gradient(function, x)[i] != 0));
    }
  }

  @Test
  void readsAProblemAsTheBookStatesIt() {
    Program program = ALL.stream().filter(p -> p.name().equals("HS71")).findAny().orElseThrow();
    double[] x = {1, 2, 3, 4};
    assertThat(program.start()).containsExactly(1, 5, 5, 1);
    assertThat(program.upper()).containsExactly(5, 5, 5, 5);
    assertThat(program.value(x)).isEqualTo(27);
    assertThat(program.inequalities().get(0).evaluate(x, new double[4])).isEqualTo(1);
    assertThat(program.violation(x)).isEqualTo(10);
  }

  @Test
  void formulasBindAsInMathematics() {
    Parser parser = new Parser();
    parser.define("a", "1 + 2");
    assertThat(parser.number("-a^2 + 2 a 4^-0.5 - 8 / 2 / 2 - 1e-1 (4 + 6)")).isEqualTo(-9);
    assertThat(parser.number("sqrt(4)^3 a")).isEqualTo(24);
    for (String broken : List.of("1 +", "(1", "1)", "b")) {
      assertThatIllegalArgumentException().isThrownBy(() -> parser.number(broken));
    }
  }

  private static double[] gradient(Objective function, double[] x) {
    double[] gradient = new double[x.length];
    function.evaluate(x, gradient);
    return gradient;
  }
}
