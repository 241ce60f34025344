package io.qqn.bench.fit.speed;

import io.qqn.bench.fit.problem.Squares;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmark: one whole fit, model included. */
@State(Scope.Thread)
public class SmallFits {
  @Param Model model;

  @Param Library library;

  private Squares squares;

  /** For JMH. */
  public SmallFits() {}

  /** Makes the data. */
  @Setup
  public void prepare() {
    squares = model.fit();
  }

  /** Returns the parameters found. */
  @Benchmark
  public double[] fit() {
    return library.fit(squares);
  }
}
