package io.qqn.bench.fit.large;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Options;
import io.qqn.bench.fit.problem.Derivatives;
import io.qqn.fit.ConstrainedResult;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TasksTest {
  static List<Task> tasks() {
    return List.of(new Portfolio(100), new Chain(20));
  }

  @ParameterizedTest
  @MethodSource("tasks")
  void constrainedFindsTheKnownMinimizer(Task task) {
    Derivatives.assertRight(task, task.minimizer());
    assertThat(task.violation(task.minimizer())).isLessThan(1e-12);
    ConstrainedResult result = task.solve(task, Options.builder());
    assertThat(result.converged()).as(result.message()).isTrue();
    assertThat(Trial.error(task, result.x())).isLessThan(1e-4);
  }
}
