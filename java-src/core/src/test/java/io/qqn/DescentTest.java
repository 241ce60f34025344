package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.value;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The papers' central claim: wherever the curve ends, a step along it lowers the value. */
class DescentTest {
  @Property(seed = "4", tries = 400)
  void everyIterationDescends(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 30) int n,
      @ForAll Method.EndPoint endPoint,
      @ForAll Method.Search search,
      @ForAll boolean unitLeg) {
    Method method = Method.qqn().endPoint(endPoint).search(search).seed(seed);
    double[] start = gaussian(new Random(seed), n);
    List<Double> values = new ArrayList<>(List.of(value(ROSENBROCK, start)));
    Options options =
        Options.builder()
            .method(unitLeg ? method.unitLeg().range(Method.Range.UP_TO_ONE) : method)
            .maxIterations(10)
            .listener(it -> values.add(it.value()))
            .build();
    Result result = Qqn.minimize(ROSENBROCK, start, options);

    assertThat(result.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(result.failedSearches()).isZero();
    assertThat(values)
        .hasSize(11)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
  }
}
