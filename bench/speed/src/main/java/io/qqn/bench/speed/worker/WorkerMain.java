package io.qqn.bench.speed.worker;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Task;
import org.openjdk.jmh.runner.RunnerException;

/** A JVM contender's process. */
public final class WorkerMain {
  private WorkerMain() {}

  /** Takes a task, n and a contender, and serves turns until its input ends. */
  public static void main(String[] arguments) throws RunnerException {
    Task task = Task.valueOf(arguments[0]);
    int n = Integer.parseInt(arguments[1]);
    Contender contender = Contender.valueOf(arguments[2]);
    switch (task) {
      case SWEEP, BOUNDED -> Sweeps.springs(contender, n, task == Task.BOUNDED);
      case SOFTMAX -> Sweeps.softmax(contender, n);
      case SOLUTION, COSTLY, LONG, BOXED, MEMORY -> Solutions.serve(task, contender, n);
      case LATENCY -> JmhTurns.serve(contender, n);
    }
  }
}
