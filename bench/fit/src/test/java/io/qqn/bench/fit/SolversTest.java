package io.qqn.bench.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qqn.bench.fit.judge.FitReferee;
import io.qqn.bench.fit.judge.ProgramReferee;
import io.qqn.bench.fit.judge.Run;
import io.qqn.bench.fit.judge.Verdict;
import io.qqn.bench.fit.problem.Fits;
import io.qqn.bench.fit.problem.Fits.Certified;
import io.qqn.bench.fit.problem.HockSchittkowski;
import io.qqn.bench.fit.solver.Ours;
import io.qqn.bench.suite.problem.Nist;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolversTest {
  @Test
  void everyNistRunIsRightAndSoAreItsStandardErrors() throws IOException {
    assumeTrue(Files.isDirectory(Nist.defaultFolder()), "NIST's files are not beside the checkout");
    List<Certified> problems = Fits.nist(Nist.defaultFolder());
    assertThat(problems).hasSize(54);
    List<String> wrongErrors = new ArrayList<>();
    for (Certified problem : problems) {
      Run run = FitReferee.run(Ours.leastSquares(true), problem);
      assertThat(run.verdict()).as(run.problem()).isEqualTo(Verdict.SOLVED);
      if (run.answer().standardErrors().filter(problem::hasDeviations).isEmpty()) {
        wrongErrors.add(run.problem());
      }
    }
    // The residuals of Lanczos1 are near 1e-13, so rounding may spoil its errors.
    assertThat(wrongErrors).isSubsetOf("Lanczos1 start 1", "Lanczos1 start 2");
  }

  @Test
  void constrainedSolvesHockAndSchittkowskisProblemsWithNoFalseClaim() {
    List<Run> failures =
        HockSchittkowski.all().stream()
            .map(program -> ProgramReferee.run(Ours.constrained(), program))
            .filter(run -> !run.solved())
            .toList();
    assertThat(failures).noneMatch(run -> run.verdict() == Verdict.FALSE_CLAIM);
    assertThat(failures).extracting(Run::problem).hasSizeLessThanOrEqualTo(10);
  }
}
