package io.qqn.bench.fit.judge;

import io.qqn.Objective;
import io.qqn.bench.fit.problem.Program;
import io.qqn.bench.fit.solver.Answer;
import io.qqn.bench.fit.solver.Contestant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs a solver of nonlinear programs and judges its answer. */
public final class ProgramReferee {
  /** The most calls of each function in a run. */
  public static final int BUDGET = 3000;

  private static final double TOLERANCE = 1e-6;

  private final List<AtomicInteger> counts = new ArrayList<>();

  private ProgramReferee() {}

  /** Solved means a violation of at most 1e-6, and f ≤ f* + 1e-6·max(1, |f*|). */
  public static Run run(Contestant<Program> solver, Program program) {
    ProgramReferee referee = new ProgramReferee();
    Answer answer = solver.solve(referee.watch(program), BUDGET);
    int calls = referee.counts.stream().mapToInt(AtomicInteger::get).max().orElseThrow();
    Verdict verdict =
        calls <= BUDGET ? verdict(program, answer) : Verdict.failure(answer.converged());
    return new Run(program.name(), answer, verdict, program.value(answer.x()), calls, calls);
  }

  private static Verdict verdict(Program program, Answer answer) {
    if (program.violation(answer.x()) <= TOLERANCE) {
      double optimum = program.optimum();
      if (program.value(answer.x()) <= optimum + TOLERANCE * Math.max(1, Math.abs(optimum))) {
        return Verdict.SOLVED;
      }
      if (Stationarity.holds(program, answer.x())) {
        return Verdict.ELSEWHERE;
      }
    }
    return Verdict.failure(answer.converged());
  }

  private Program watch(Program program) {
    return new Program(
        program.name(),
        program.start().clone(),
        program.lower(),
        program.upper(),
        count(program.objective()),
        program.equalities().stream().map(this::count).toList(),
        program.inequalities().stream().map(this::count).toList(),
        program.optimum());
  }

  private Objective count(Objective function) {
    AtomicInteger count = new AtomicInteger();
    counts.add(count);
    return (x, gradient) -> {
      count.incrementAndGet();
      return function.evaluate(x, gradient);
    };
  }
}
