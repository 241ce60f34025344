package io.qqn.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SmileTest {
  @Test
  void solvesWithOneCallForEachPoint() {
    var points = new ArrayList<List<Double>>();
    Breeze.Function bowl =
        (x, gradient) -> {
          points.add(List.of(x[0], x[1]));
          gradient[0] = 2 * x[0];
          gradient[1] = 20 * x[1];
          return x[0] * x[0] + 10 * x[1] * x[1];
        };
    assertThat(Smile.minimize(bowl, new double[] {3, 1}, 6, 10, new double[2])).isLessThan(1e-9);
    assertThat(points).doesNotHaveDuplicates();
  }
}
