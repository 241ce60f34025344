package io.qqn.bench.fit.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.bench.fit.problem.Fits;
import io.qqn.bench.fit.problem.HockSchittkowski;
import io.qqn.bench.fit.problem.Program;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.fit.solver.Answer;
import io.qqn.bench.fit.solver.Contestant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RefereesTest {
  private static final Squares ROSENBROCK = Fits.mgh().get(0);

  @Test
  void aFitIsSolvedOnlyAtAMinimum() {
    assertThat(verdict(ROSENBROCK, 1, 1)).isEqualTo(Verdict.SOLVED);
    assertThat(verdict(ROSENBROCK, 0.9999, 0.9998)).isEqualTo(Verdict.FALSE_CLAIM);
    assertThat(verdict(ROSENBROCK, Double.NaN, 1)).isEqualTo(Verdict.FALSE_CLAIM);
  }

  @Test
  void countsTheCallsUntilFourDigitsAreFirstRight() {
    Contestant<Squares> walker =
        new Contestant<>(
            "walker",
            (squares, budget) -> {
              for (double x : new double[] {2, 1.0002, 1.00005, 1, 1}) {
                squares.residuals().accept(new double[] {x, 1}, new double[2]);
              }
              return new Answer(new double[] {1, 1}, true, Optional.empty());
            });
    double[] ones = {1, 1};
    Run run = FitReferee.run(walker, new Fits.Certified(ROSENBROCK, ones, ones));
    assertThat(run.callsUntilRight()).isEqualTo(3);
    assertThat(run.calls()).isEqualTo(5);
  }

  @Test
  void anotherLocalMinimumOfAProgramIsNoFalseClaim() {
    Program program =
        HockSchittkowski.all().stream()
            .filter(p -> p.name().equals("HS20"))
            .findAny()
            .orElseThrow();
    double y = Math.sqrt(0.75);
    assertThat(verdict(program, 0.5, y)).isEqualTo(Verdict.SOLVED);
    assertThat(verdict(program, -0.5, y)).isEqualTo(Verdict.ELSEWHERE);
    assertThat(verdict(program, 0.5, y + 1e-4)).isEqualTo(Verdict.FALSE_CLAIM);
    assertThat(verdict(program, 0.5, y - 1e-4)).isEqualTo(Verdict.FALSE_CLAIM);
    assertThat(verdict(program, 0.28, 0.96)).isEqualTo(Verdict.FALSE_CLAIM);
  }

  private static Verdict verdict(Squares squares, double... x) {
    return FitReferee.run(claiming(x), squares, 1e-18).verdict();
  }

  private static Verdict verdict(Program program, double... x) {
    return ProgramReferee.run(claiming(x), program).verdict();
  }

  private static <P> Contestant<P> claiming(double[] x) {
    return new Contestant<>("claimant", (problem, budget) -> new Answer(x, true, Optional.empty()));
  }
}
