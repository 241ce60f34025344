package io.qqn.bench.speed.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Task;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolutionsTest {
  @ParameterizedTest
  @EnumSource(names = {"QQN", "QQN_ARRAYS", "QQN_ONE_SHOT", "BREEZE", "SMILE"})
  void runsEndAtTheTargetAfter20To200Evaluations(Contender contender) {
    try (var solutions = new Solutions(Task.SOLUTION, contender, 4000)) {
      for (int problem = 0; problem < Task.SOLUTION.problems().size(); problem++) {
        var figures = solutions.turn(problem);
        assertThat(figures).containsEntry("missed", 0.0);
        assertThat(figures.get("evaluations")).isBetween(20.0, 200.0);
      }
    }
  }
}
