package io.qqn.internal.run;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.NativeMachine;
import io.qqn.engine.Slots;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Limits;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Setting;
import io.qqn.twin.JavaMachine;
import java.util.Locale;

/** Puts a run together from a plan: the engine, its settings and its memory. */
public final class Assembly {
  /** No smaller problem is threaded, and asking the system for its processors is slow. */
  private static final int LEAST_THREADED_SIZE = 1 << 12;

  /** Up to this size, checking the memory would cost as much as a solve. */
  private static final int SMALL = 256;

  private Assembly() {}

  /**
   * Returns a run that has not started, within {@code mostBytes} as well as the machine's memory. A
   * small run that is {@code sureToClose} is made with less ceremony.
   */
  public static Run assemble(int n, Plan plan, boolean sureToClose, long mostBytes) {
    plan.limits().checkSize(n);
    if (plan.method().diagonal().length > 0) {
      Checks.length("preconditioner", plan.method().diagonal().length, n);
    }
    Engine engine = Engines.resolve(plan.engine(), plan.method());
    Machine machine = Engines.create(engine, n, plan, !sureToClose);
    long bytes = 0;
    try {
      configure(machine, n, plan);
      plan.limits().applyTo(machine, Limits.NONE); // the model, and so the bytes, depend on them
      if (!sureToClose || n > SMALL) {
        bytes = (long) machine.get(QqnCore.QQN_FACT_BYTES) + 32L * n + plan.limits().bytes();
        long available = Math.min(mostBytes, SystemMemory.availableFor(bytes));
        if (bytes > available) {
          throw tooLarge(n, bytes, "only " + describe(available) + " are available");
        }
      }
      Slots slots = new Slots(n);
      machine.prepare(slots);
      return new Run(n, plan, engine, machine, slots);
    } catch (OutOfMemoryError e) {
      machine.close();
      throw tooLarge(n, bytes, "allocation failed (" + e.getMessage() + ")");
    } catch (RuntimeException e) {
      machine.close();
      throw e;
    }
  }

  private static void configure(Machine machine, int n, Plan plan) {
    if (plan.backend() == Backend.OPENBLAS && machine instanceof NativeMachine core) {
      core.useOpenBlas();
    } else if (plan.backend() == Backend.OPENBLAS && machine instanceof JavaMachine twin) {
      twin.assumeBlas();
    }
    plan.method().settings().applyTo(machine);
    plan.settings().applyTo(machine);
    machine.set(QqnCore.QQN_MAX_EVALUATIONS, Double.POSITIVE_INFINITY); // the run counts them
    if (n >= LEAST_THREADED_SIZE && !plan.settings().has(Setting.THREADS)) {
      machine.set(QqnCore.QQN_THREADS, Runtime.getRuntime().availableProcessors());
    }
    if (plan.method().diagonal().length > 0) {
      machine.setVector(QqnCore.QQN_PRECONDITIONER, plan.method().diagonal());
    }
  }

  private static IllegalArgumentException tooLarge(int n, long bytes, String obstacle) {
    String advice = "A smaller memory(pairs) would shrink it";
    return new IllegalArgumentException(
        "a solver for n = %s needs %s, but %s. %s; %s of it count against -XX:MaxDirectMemorySize."
            .formatted(n, describe(bytes), obstacle, advice, describe(32L * n)));
  }

  private static String describe(long bytes) {
    return String.format(Locale.ROOT, "%d bytes (%.1f GiB)", bytes, bytes / 0x1p30);
  }
}
