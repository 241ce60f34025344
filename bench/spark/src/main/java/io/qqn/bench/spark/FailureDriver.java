package io.qqn.bench.spark;

import io.qqn.Engine;
import io.qqn.Options;
import io.qqn.Result;
import io.qqn.learn.Loss;
import io.qqn.spark.LinearFit;
import io.qqn.spark.SparkCheckpoint;
import io.qqn.spark.SparkLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The fit that {@link Failures} disturbs. */
public final class FailureDriver {
  private FailureDriver() {}

  /** Takes the checkpoint folder. */
  public static void main(String[] args) throws InterruptedException {
    try (Session session = new Session(2)) {
      List<Long> iterations = new ArrayList<>();
      UnaryOperator<Options.Builder> options =
          builder ->
              builder
                  .engine(Engine.NATIVE)
                  .listener(
                      iteration -> {
                        System.out.println("iteration " + iteration.number());
                        return iterations.add(iteration.number());
                      });
      LinearFit fit =
          SparkLinear.of(Loss.LOGISTIC)
              .l2(1e-3)
              .options(options)
              .checkpoint(SparkCheckpoint.in(session.context().sc(), args[0], 5))
              .fit(SparseClicks.table(session, 20_000, 1000, 7));
      Result result = fit.result();
      System.out.printf(
          "result: %s after %d evaluations, loss %s, hash of the weights %08x%n",
          result.status(),
          result.evaluations(),
          result.value(),
          Arrays.hashCode(fit.coefficients().toArray()));
      System.out.println("first iteration: " + iterations.get(0));
      System.out.println("executors lost: " + session.lostExecutors());
      long withJavaCpp =
          session.context().parallelize(List.of(0, 1), 2).filter(task -> seesJavaCpp()).count();
      System.out.println("executors with JavaCPP: " + withJavaCpp);
    }
  }

  private static boolean seesJavaCpp() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader.getResource("org/bytedeco/javacpp/Loader.class") != null;
  }
}
