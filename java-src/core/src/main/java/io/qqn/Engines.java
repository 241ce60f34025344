package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.NativeMachine;
import io.qqn.twin.JavaMachine;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Picks the engine that runs, and creates its machine. */
final class Engines {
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
  static void requireNative() {
    LinkageError failure = Library.FAILURE;
    if (failure != null) {
      throw new IllegalStateException(
          "the native library did not load: " + failure.getMessage(), failure);
    }
  }

  /** Refuses options that the engine they name cannot run. */
  static void check(Options options) {
    if (options.engine == Engine.JAVA && !runsInJava(options.method)) {
      throw Checks.refusal(
          "method", options.method, "Method.qqn() or Method.lbfgs() for the Java engine");
    }
  }

  private static boolean runsInJava(Method method) {
    Settings parts = method.settings.with(QqnCore.QQN_SEED, Double.NaN);
    return parts.equals(Method.qqn().settings) || parts.equals(Method.lbfgs().settings);
  }

  /** Returns NATIVE or JAVA. */
  static Engine resolve(Options options) {
    if (options.engine == Engine.JAVA) {
      return Engine.JAVA;
    }
    LinkageError failure = Library.FAILURE;
    if (failure == null || options.engine == Engine.NATIVE) {
      requireNative();
      return Engine.NATIVE;
    }
    String cause = "the native library did not load: " + failure.getMessage();
    if (!runsInJava(options.method)) {
      throw new IllegalStateException(
          "the Java engine does not have method = " + options.method + ", and " + cause, failure);
    }
    if (!WARNED.getAndSet(true)) {
      System.getLogger("io.qqn")
          .log(System.Logger.Level.WARNING, "QQN runs on its slower Java engine because " + cause);
    }
    return Engine.JAVA;
  }

  /** Creates a machine with no option set but the back end. */
  static Machine create(Engine engine, int n, Options options, boolean mayBeAbandoned) {
    if (engine == Engine.JAVA) {
      return new JavaMachine(n);
    }
    if (options.settings.has(QqnCore.QQN_INSTRUCTION_SET)) {
      int code = options.settings.choice(QqnCore.QQN_INSTRUCTION_SET);
      if (QqnCore.qqn_supports(code) == 0) {
        throw Checks.refusal(
            "instructionSet",
            InstructionSet.of(code),
            "one that this processor has; its best is " + Qqn.instructionSet());
      }
    }
    NativeMachine machine = new NativeMachine(n, mayBeAbandoned);
    if (options.backend == Backend.OPENBLAS) {
      try {
        machine.useOpenBlas();
      } catch (RuntimeException e) {
        machine.close();
        throw e;
      }
    }
    return machine;
  }
}
