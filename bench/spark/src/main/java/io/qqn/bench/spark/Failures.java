package io.qqn.bench.spark;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Kills an executor, and then a driver, in the middle of a fit, and compares the results. */
final class Failures {
  private static final int KILL_AT = 12;

  private Failures() {}

  static void run(Cluster cluster) throws IOException, InterruptedException {
    Map<String, String> whole;
    try (Driver driver = start(cluster, "whole")) {
      whole = report("Undisturbed", driver);
    }
    require("0".equals(whole.get("executors with JavaCPP")), "an executor could load native code");

    try (Driver driver = start(cluster, "executor")) {
      driver.await("iteration " + KILL_AT);
      driver.killAnExecutor();
      Map<String, String> facts = report("An executor killed at iteration " + KILL_AT, driver);
      require("1".equals(facts.get("executors lost")), "the fit did not lose one executor");
      requireSame(whole, facts);
    }

    try (Driver driver = start(cluster, "driver")) {
      driver.await("iteration " + KILL_AT);
      driver.kill();
    }
    try (Driver driver = start(cluster, "driver")) {
      Map<String, String> facts = report("The driver killed there, and started again", driver);
      require(!"1".equals(facts.get("first iteration")), "the second driver did not resume");
      requireSame(whole, facts);
    }
    System.out.println("All three runs gave the same bits.");
  }

  private static Driver start(Cluster cluster, String checkpoints) throws IOException {
    return cluster.submit(2, FailureDriver.class, cluster.scratch(checkpoints));
  }

  private static Map<String, String> report(String title, Driver driver)
      throws IOException, InterruptedException {
    Map<String, String> facts = new TreeMap<>();
    driver.finish(
        line -> {
          String[] fact = line.split(": ", 2);
          if (fact.length == 2) {
            facts.put(fact[0], fact[1]);
          }
        });
    System.out.println(title);
    facts.forEach((name, value) -> System.out.println("  " + name + ": " + value));
    return facts;
  }

  private static void requireSame(Map<String, String> whole, Map<String, String> disturbed) {
    String result = whole.get("result");
    require(result != null && result.equals(disturbed.get("result")), "the results differ");
  }

  private static void require(boolean condition, String failure) {
    if (!condition) {
      throw new IllegalStateException(failure);
    }
  }
}
