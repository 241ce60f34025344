package io.qqn.internal.run;

import io.qqn.Engine;
import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.NativeMachine;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Choice;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import io.qqn.internal.settings.Settings;
import io.qqn.twin.JavaMachine;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Picks the engine that runs, and creates its machine. */
public final class Engines {
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private Engines() {}

  /** Loads the library at first use. Only the first failure carries the cause, so it is kept. */
  private static final class Library {
    @SuppressWarnings("StaticAssignmentOfThrowable")
    static final @Nullable LinkageError FAILURE = load();

    private static @Nullable LinkageError load() {
      try {
        QqnCore.qqn_best_instruction_set();
        return null;
      } catch (LinkageError e) {
        return e;
      }
    }
  }

  /** Throws IllegalStateException, with the cause, unless the native library has loaded. */
  private static void requireNative() {
    if (Library.FAILURE != null) {
      throw new IllegalStateException(cause(Library.FAILURE), Library.FAILURE);
    }
  }

  private static String cause(LinkageError failure) {
    return "the native library did not load: " + failure.getMessage();
  }

  /** Whether the native core can use the instruction set that these settings force, if any. */
  public static boolean processorHas(Settings settings) {
    requireNative();
    return !settings.has(Setting.INSTRUCTION_SET)
        || QqnCore.qqn_supports((int) settings.get(Setting.INSTRUCTION_SET)) != 0;
  }

  /** Returns the name of the instruction set that the native core uses unless another is forced. */
  public static String bestInstructionSet() {
    requireNative();
    return Choice.of(Setting.INSTRUCTION_SET, QqnCore.qqn_best_instruction_set()).name();
  }

  /** Returns NATIVE or JAVA. */
  public static Engine resolve(Engine asked, Recipe method) {
    if (asked == Engine.JAVA) {
      return Engine.JAVA;
    }
    LinkageError failure = Library.FAILURE;
    if (failure == null || asked == Engine.NATIVE) {
      requireNative();
      return Engine.NATIVE;
    }
    String cause = cause(failure);
    if (!method.runsInJava()) {
      throw new IllegalStateException(
          "the Java engine does not have method = " + method + ", and " + cause, failure);
    }
    if (!WARNED.getAndSet(true)) {
      System.getLogger("io.qqn")
          .log(System.Logger.Level.WARNING, "QQN runs on its slower Java engine because " + cause);
    }
    return Engine.JAVA;
  }

  /** Creates a machine with no option set. */
  static Machine create(Engine engine, int n, Plan plan, boolean mayBeAbandoned) {
    if (engine == Engine.JAVA) {
      return new JavaMachine(n);
    }
    if (!processorHas(plan.settings())) {
      Setting row = Setting.INSTRUCTION_SET;
      String forced = Choice.of(row, plan.settings().get(row)).name();
      throw Checks.refusal(
          row.label, forced, "one that this processor has; its best is " + bestInstructionSet());
    }
    return new NativeMachine(n, mayBeAbandoned);
  }
}
