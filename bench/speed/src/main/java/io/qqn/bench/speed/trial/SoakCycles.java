package io.qqn.bench.speed.trial;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Solver;
import io.qqn.bench.peers.ProcFile;
import io.qqn.bench.speed.problem.Springs;
import java.util.Random;

/** The process that {@link Soak} watches. */
public final class SoakCycles {
  private static final int STRETCHES = 5;
  private static final Options OPTIONS =
      Options.builder().engine(Engine.NATIVE).memory(10).threads(2).maxEvaluations(15).build();

  private SoakCycles() {}

  /** Takes the number of cycles; prints cycles, resident bytes and threads after each stretch. */
  public static void main(String[] arguments) {
    int length = Math.max(1, Integer.parseInt(arguments[0]) / STRETCHES);
    var random = new Random(1);
    for (int stretch = 1; stretch <= STRETCHES; stretch++) {
      double resident = 0;
      int threads = 0;
      for (int i = 0; i < length; i++) {
        // Now and then a solver is large enough to start a thread.
        int n = i % 2000 == 0 ? 50_000 : 2 + random.nextInt(200);
        cycle(Springs.start(n), random.nextInt(10));
        if (i % 1000 == 0) {
          resident = Math.max(resident, ProcFile.bytes("self/status", "VmRSS"));
          threads =
              Math.max(
                  threads, ProcFile.text("self/status", "Threads").map(Integer::valueOf).orElse(0));
        }
      }
      System.out.println(stretch * length + " " + resident + " " + threads);
    }
  }

  /** Of ten cycles three are one-shot, two leave their solver open, and three throw. */
  private static void cycle(double[] start, int kind) {
    boolean throwing = kind == 0 || kind == 3 || kind == 5;
    Objective objective = throwing ? new Failing() : Springs::evaluate;
    try {
      if (kind < 3) {
        Qqn.minimize(objective, start, OPTIONS);
      } else if (kind < 5) {
        Solver.create(start.length, OPTIONS).minimize(objective, start);
      } else {
        try (Solver solver = Solver.create(start.length, OPTIONS)) {
          solver.minimize(objective, start);
        }
      }
    } catch (ArithmeticException e) {
      if (!throwing) {
        throw e;
      }
    }
  }

  private static final class Failing implements Objective {
    private int calls;

    @Override
    public double evaluate(double[] x, double[] gradient) {
      if (++calls == 3) {
        throw new ArithmeticException();
      }
      return Springs.evaluate(x, gradient);
    }
  }
}
