package io.qqn.internal.run;

import io.qqn.bindings.QqnCore;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Loads the native library at first use. Only the first failure carries the cause. */
final class NativeLibrary {
  @SuppressWarnings("StaticAssignmentOfThrowable")
  static final @Nullable LinkageError FAILURE = new Loading().await();

  private NativeLibrary() {}

  /**
   * An interrupt would break JavaCPP's lock on its cache, and the class could never be loaded
   * again. So loading has a thread of its own.
   */
  private static final class Loading implements Runnable {
    private volatile @Nullable LinkageError failure;

    @Override
    public void run() {
      try {
        QqnCore.qqn_best_instruction_set();
      } catch (LinkageError e) {
        failure = e;
      }
    }

    @Nullable LinkageError await() {
      boolean interrupted = Thread.interrupted();
      try {
        Thread thread = new Thread(this, "qqn-loader");
        thread.setDaemon(true);
        thread.start();
        while (thread.isAlive()) {
          try {
            thread.join();
          } catch (InterruptedException e) {
            interrupted = true;
          }
        }
      } catch (SecurityException | OutOfMemoryError noThread) {
        run();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return failure;
    }
  }

  static String explain(LinkageError failure) {
    StringJoiner causes = new StringJoiner(": ", "the native library did not load: ", "");
    int depth = 0;
    for (Throwable cause = failure; cause != null && depth++ < 8; cause = cause.getCause()) {
      String message = cause.getMessage();
      if (message != null ? !causes.toString().contains(message) : cause.getCause() == null) {
        causes.add(message != null ? message : cause.toString());
      }
    }
    if (!javaCppIsApart()) {
      return causes.toString();
    }
    return causes
        + ". JavaCPP was loaded by another class loader than QQN, and the JVM ties a library to the"
        + " loader that opens it. Put the javacpp and qqn jars in the same class loader.";
  }

  private static boolean javaCppIsApart() {
    ClassLoader own = NativeLibrary.class.getClassLoader();
    try {
      ClassLoader ofJavaCpp =
          Class.forName("org.bytedeco.javacpp.Loader", false, own).getClassLoader();
      return ofJavaCpp != Class.forName("io.qqn.bindings.QqnCore", false, own).getClassLoader();
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
